#!/usr/bin/env bash
# Fuzzes the parsers under the sanitizers for SECONDS (default 60). An input that fails is saved in
# tests/fuzz/found, where the tests replay it.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build fuzz
folder=$root/build-fuzz
build "$folder" fuzz_table -DCMAKE_C_COMPILER=clang -DSGB_FUZZ=ON -DSGB_SANITIZE=ON -DSGB_TESTS=OFF
mkdir -p "$folder/corpus"
"$folder/bin/fuzz_table" -max_total_time="${1:-60}" -max_len=1024 -timeout=10 -print_final_stats=1 \
    -verbosity=0 -artifact_prefix="$root/tests/fuzz/found/" "${@:2}" \
    "$folder/corpus" "$root/tests/inputs" "$root/tests/fuzz/found"
