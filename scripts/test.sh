#!/usr/bin/env bash
# Builds proj-sgb and runs its tests.
#   --all       also pyproj, LibreOffice, QGIS, PostGIS, proj4js and the package (the last needs root)
#   --sanitize  under AddressSanitizer and UndefinedBehaviorSanitizer
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

folder=$root/build sanitize=OFF selection=(--label-exclude heavy)
for argument in "$@"; do
    case $argument in
    --all) selection=() ;;
    --sanitize) folder=$root/build-sanitize sanitize=ON ;;
    *)
        echo "Usage: $0 [--all] [--sanitize]" >&2
        exit 2
        ;;
    esac
done

install_packages build test
build "$folder" all -DSGB_TESTS=ON -DSGB_SANITIZE=$sanitize -DSGB_WERROR="${SGB_WERROR:-OFF}"
if [ ${#selection[@]} = 0 ]; then
    install_packages clients page debian
    command -v npm >/dev/null || install_packages npm
    npm install --prefix "$folder" --no-save --no-audit --no-fund --ignore-scripts proj4@2.23.0
fi
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "${selection[@]}"
