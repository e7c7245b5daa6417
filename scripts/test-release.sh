#!/usr/bin/env bash
# What must pass before a release, beyond .ci/run. Needs root and micromamba.
set -euo pipefail
cd "$(dirname "$0")/.."
export CI=true SGB_WERROR=ON

scripts/test.sh --all
scripts/test-fresh.sh trixie --all
scripts/test-conda.sh
