#!/usr/bin/env bash
# Builds build-page/sgb.html, the converter for a browser.
#   scripts/page.sh [FOLDER]   builds in the ProGriD grids of that folder, as .GSB or .tif
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"
folder=${SGB_PAGE_BUILD:-$root/build-page}

# The page reads NTv2 alone, so the command checks each grid and writes it as that.
add_grids() {
    local sgb=${SGB_COMMAND:-$root/build/bin/sgb} pair name
    if [ -z "${SGB_COMMAND:-}" ]; then
        install_packages build
        build "$root/build" sgb_command
    fi
    for pair in sad69-classic:SAD69 sad69-96:SAD96 corrego-7072:CA7072 corrego-61:CA61; do
        name=${pair#*:}_003
        if [ -n "$(find "$1/" -maxdepth 1 \( -iname "$name.gsb" -o -name "br_ibge_$name.tif" \))" ]; then
            "$sgb" export --from "${pair%:*}" --to sirgas2000 --grids "$1" --format ntv2 -o "$folder/grids/$name.GSB"
        fi
    done
    if [ -z "$(ls "$folder/grids")" ]; then
        echo "$1 holds none of IBGE's grids, such as SAD69_003.GSB or br_ibge_SAD69_003.tif" >&2
        exit 1
    fi
}

if [ $# -gt 1 ] || { [ $# = 1 ] && [ ! -d "$1" ]; }; then
    echo "Usage: $0 [FOLDER OF GRIDS]" >&2
    exit 2
fi
install_packages page
cmake -S "$root/web" -B "$folder" --log-level=WARNING -DSGB_WERROR="${SGB_WERROR:-OFF}" >&2
cmake --build "$folder" --parallel "$(nproc)" >&2
rm -rf "$folder/grids"
mkdir "$folder/grids"
if [ $# = 1 ]; then add_grids "$1"; fi
python3 -B "$root/web/assemble.py" "$folder"
echo "$folder/sgb.html"
