#!/usr/bin/env bash
# Builds proj-sgb and runs IBGE's chains through the distribution's own cs2cs.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build
build "$root/build" sgb_command
export PATH=$root/build/bin:$PATH LC_ALL=C

echo "NSWC-9Z2 to SAD69 with PROJ alone (the point comes back unchanged):"
echo -20 -47 | cs2cs -d 9 EPSG:4276 EPSG:4618
echo "The same cs2cs under sgb run:"
echo -20 -47 | sgb run cs2cs -d 9 EPSG:4276 EPSG:4618

echo
echo "What projinfo lists for that pair:"
sgb run projinfo -s NSWC-9Z2 -t SAD-69 -o PROJ

echo
echo "The 20 stations of IBGE's 1978 study, NWL-9D to SAD69, by cs2cs and as IBGE printed them:"
stations() { grep '^[0-9]' "$root/data/examples/$1" | cut -d, -f"$2" | tr , ' '; }
stations pairs-1978.csv 2-4 | sgb run cs2cs -d 9 SGB:1031 SGB:1001 |
    paste - <(stations stations-1978.csv 1,8-10) | awk '
    function abs(x) { return x < 0 ? -x : x }
    function max(x, y) { return x > y ? x : y }
    BEGIN { printf "%-7s %14s %14s %8s  %14s %14s %8s\n", "station", "cs2cs lat", "lon", "h", "IBGE lat", "lon", "h" }
    {
        printf "%-7s %14.9f %14.9f %8.2f  %14.9f %14.9f %8.2f\n", $4, $1, $2, $3, $5, $6, $7
        angle = max(angle, 3600 * max(abs($1 - $5), abs($2 - $6)))
        height = max(height, abs($3 - $7))
    }
    END {
        printf "Largest difference: %.4f arcsecond, %.3f m. IBGE printed 0.001 arcsecond and 0.01 m.\n", angle, height
        exit !(NR == 20 && angle <= 0.0015 && height <= 0.03)
    }'
