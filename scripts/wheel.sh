#!/usr/bin/env bash
# Builds the Python package's wheel in build-wheel.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages wheel
rm -f "$root"/build-wheel/*.whl
# Debian's packages serve Debian's Python, which may not be the first on PATH.
python=python3
if command -v apt-get >/dev/null; then python=/usr/bin/python3; fi
"$python" -m pip wheel --quiet --no-index --no-deps --no-build-isolation \
    --wheel-dir "$root/build-wheel" "$root" >&2
chmod 644 "$root"/build-wheel/*.whl # Debian 12's hatchling leaves it private
ls "$root"/build-wheel/*.whl
