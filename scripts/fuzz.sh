#!/usr/bin/env bash
# Runs the fuzz targets side by side under the sanitizers for SECONDS (default 60). An input that fails is saved in
# tests/fuzz/seeds/TARGET, or for the targets that read tables in tests/fuzz/found. The tests replay both.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build fuzz
folder=$root/build-fuzz
mapfile -t targets < <(basename --suffix .c "$root"/tests/fuzz/fuzz_*.c)
runs=()
for target in "${targets[@]}"; do
    build "$folder" "$target" -DCMAKE_C_COMPILER=clang -DSGB_FUZZ=ON -DSGB_SANITIZE=ON -DSGB_TESTS=OFF
done
for target in "${targets[@]}"; do
    mkdir -p "$folder/corpus/$target"
    if [ -d "$root/tests/fuzz/seeds/$target" ]; then
        found=$root/tests/fuzz/seeds/$target start=("$found")
    else
        found=$root/tests/fuzz/found start=(-max_len=1024 "$root/tests/inputs" "$root/tests/tables" "$found")
    fi
    "$folder/bin/$target" -max_total_time="${1:-60}" -timeout=10 -print_final_stats=1 -verbosity=0 \
        -artifact_prefix="$found/" "${@:2}" "$folder/corpus/$target" "${start[@]}" &
    runs+=($!)
done
status=0
for run in "${runs[@]}"; do
    wait "$run" || status=1
done
exit $status
