#!/usr/bin/env bash
# Builds proj-sgb against conda-forge's newest PROJ and GDAL, and runs the tests that need only those.
# Each run makes the environment and the build anew, so that nothing is left of older packages.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

if [ $# != 0 ]; then
    echo "Usage: $0" >&2
    exit 2
fi
if ! command -v micromamba >/dev/null; then
    echo "$0 needs micromamba on the PATH: install it, or follow docs/conda.md with conda" >&2
    exit 1
fi

environment=$root/build-conda/env folder=$root/build-conda/build
read -ra packages < <(packages_of conda-build | xargs)

# The compilers and the tests' shell tools are the system's. With the system's PROJ and GDAL there
# too, the tests show that sgb leaves those alone.
install_packages build test
rm -rf "$environment" "$folder"
micromamba create --yes --quiet --prefix "$environment" --override-channels --channel conda-forge "${packages[@]}"
# Some tests need this geoid, which conda-forge has only among the 800 MB of its proj-data.
cp /usr/share/proj/egm96_15.gtx "$environment/share/proj"
echo "PROJ $("$environment/bin/pkg-config" --modversion proj), GDAL $("$environment/bin/gdal-config" --version)" >&2
build "$folder" all -DCMAKE_PREFIX_PATH="$environment" -DSGB_TESTS=ON -DSGB_CLIENT_TESTS=OFF -DSGB_WERROR="${SGB_WERROR:-OFF}"
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error --label-exclude heavy
