#!/usr/bin/env bash
# Builds proj-sgb and runs the tests that need only PROJ and GDAL.
#   --clients   instead, those with Python, R, LibreOffice, QGIS, PostGIS, browsers and other PROJs
#   --all       both, and the Debian package through an upgrade of PROJ (which needs root)
#   --sanitize  under AddressSanitizer and UndefinedBehaviorSanitizer
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

folder=$root/build sanitize=OFF clients=OFF selection=()
for argument in "$@"; do
    case $argument in
    --clients) clients=ON selection=(--label-regex '^heavy$') ;;
    --all) clients=ON selection=() ;;
    --sanitize) folder=$root/build-sanitize sanitize=ON ;;
    *)
        echo "Usage: $0 [--clients | --all] [--sanitize]" >&2
        exit 2
        ;;
    esac
done

# Each of these is made once, and is renewed when its folder is deleted.
provide_wheels() {
    export SGB_TEST_WHEELS=${SGB_TEST_WHEELS:-$root/build-clients/wheels}
    [ ! -e "$SGB_TEST_WHEELS/bin/rio" ] || return 0
    /usr/bin/python3 -m venv "$SGB_TEST_WHEELS"
    packages_of pip-clients | xargs "$SGB_TEST_WHEELS/bin/pip" install --quiet --only-binary :all:
}

provide_conda() {
    local prefix=${SGB_TEST_CONDA:-$root/build-clients/conda}
    if [ ! -e "$prefix/bin/cs2cs" ] && ! command -v micromamba >/dev/null; then
        echo "Without micromamba, the tests of conda-forge's programs will skip" >&2
        return
    fi
    export SGB_TEST_CONDA=$prefix
    [ ! -e "$prefix/bin/cs2cs" ] || return 0
    packages_of conda-clients |
        xargs micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge
}

# These spend their time in cs2cs, where the sanitizers see nothing.
if [ $sanitize = ON ]; then selection+=(--exclude-regex 'Flavour/Chains|OldSystemsInCs2cs'); fi

install_packages build test
build "$folder" all -DSGB_TESTS=ON -DSGB_CLIENT_TESTS=$clients -DSGB_SANITIZE=$sanitize \
    -DSGB_WERROR="${SGB_WERROR:-OFF}"
if [ $clients = ON ]; then
    install_packages clients page wheel debian
    command -v npm >/dev/null || install_packages npm
    npm install --prefix "$folder" --no-save --no-audit --no-fund --ignore-scripts proj4@2.23.0
    provide_wheels
    provide_conda
fi
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "${selection[@]}"
