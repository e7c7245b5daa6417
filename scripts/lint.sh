#!/usr/bin/env bash
# Checks the format of all code and lints it. Needs the build folder that scripts/test.sh makes.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"
cd "$root"

install_packages lint
scripts/layers.sh
scripts/messages.sh
git ls-files -z '*.c' '*.h' '*.cpp' | xargs -0 clang-format --dry-run --Werror
git ls-files -z '*.sh' .ci/run 'packaging/deb/post*' | xargs -0 shellcheck -x
git ls-files -z '*.py' | xargs -0 /usr/bin/flake8 --max-line-length 100
# QGIS and GDAL have no type stubs, so their classes are Any.
(cd qgis && /usr/bin/mypy --strict --ignore-missing-imports --allow-subclassing-any proj_sgb)
(cd python && /usr/bin/mypy --strict --python-version 3.9 sgb)
/usr/bin/mypy --strict scripts/mutate.py web/*.py
NODE_PATH=/usr/share/nodejs eslint --format unix web/page # where a Node that is not Debian's would not look
typed=(--noEmit --allowJs --checkJs --strict --target es2020)
git ls-files -z 'web/page/*.js' 'web/page/*.ts' ':!*/worker.js' | xargs -0 tsc "${typed[@]}"
tsc "${typed[@]}" --lib es2020,webworker web/page/worker.js
scripts/page.sh
clang-tidy -p build-page --config-file .clang-tidy --quiet web/core/*.c 2>&1 |
    { grep -v 'warnings\? generated' || true; }
git ls-files -z '*.c' '*.cpp' ':!web' | xargs -0 -n 1 -P "$(nproc)" clang-tidy -p build --quiet 2>&1 |
    { grep -v 'warnings\? generated' || true; }
