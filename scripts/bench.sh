#!/usr/bin/env bash
# Times proj-sgb beside stock PROJ and checks that their answers agree. Prints the figures of
# docs/performance.md. An argument picks one part: module, arrays, programs or page.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build test bench
build "$root/build" benchmark -DSGB_TESTS=ON -DSGB_CLIENT_TESTS=ON
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
echo "$(sed -n 's/^model name\s*: //p' /proc/cpuinfo | head -n 1), $(nproc) cores; PROJ $(pkg-config --modversion proj)"
echo
# An empty user folder keeps installed grids out of cs2cs's choice of operation.
export PATH=$root/build/bin:$PATH XDG_DATA_HOME=$scratch
# Only the module's own part runs under it, so that the other peers are stock PROJ.
if [ "${1:-module}" = module ]; then sgb run "$root/build/tests/benchmark" module; fi
for part in arrays programs; do
    if [ "${1:-$part}" = $part ]; then "$root/build/tests/benchmark" $part; fi
done
if [ "${1:-page}" = page ]; then
    echo
    python3 -B "$root/tests/bench/page.py" "$("$root/scripts/page.sh")"
fi
