#!/usr/bin/env bash
# Builds proj-sgb and runs its tests.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

folder=$root/build sanitize=OFF
for argument in "$@"; do
    case $argument in
    --sanitize) folder=$root/build-sanitize sanitize=ON ;;
    *)
        echo "Usage: $0 [--sanitize]" >&2
        exit 2
        ;;
    esac
done

install_packages build test
build "$folder" all -DSGB_TESTS=ON -DSGB_SANITIZE=$sanitize -DSGB_WERROR="${SGB_WERROR:-OFF}"
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error
