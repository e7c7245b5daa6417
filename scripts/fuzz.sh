#!/usr/bin/env bash
# Runs the fuzz targets side by side under the sanitizers for SECONDS (default 60). An input that fails is saved in
# tests/fuzz/found, where the tests replay it.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build fuzz
folder=$root/build-fuzz
targets=(fuzz_table fuzz_dialects) runs=()
for target in "${targets[@]}"; do
    build "$folder" "$target" -DCMAKE_C_COMPILER=clang -DSGB_FUZZ=ON -DSGB_SANITIZE=ON -DSGB_TESTS=OFF
done
for target in "${targets[@]}"; do
    mkdir -p "$folder/corpus/$target"
    "$folder/bin/$target" -max_total_time="${1:-60}" -max_len=1024 -timeout=10 -print_final_stats=1 \
        -verbosity=0 -artifact_prefix="$root/tests/fuzz/found/" "${@:2}" \
        "$folder/corpus/$target" "$root/tests/inputs" "$root/tests/tables" "$root/tests/fuzz/found" &
    runs+=($!)
done
status=0
for run in "${runs[@]}"; do
    wait "$run" || status=1
done
exit $status
