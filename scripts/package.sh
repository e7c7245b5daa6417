#!/usr/bin/env bash
# Builds the Debian package in build-package.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build package
SGB_PAGE_BUILD=$root/build-package/page "$root/scripts/page.sh" >&2
build "$root/build-package" package -DCMAKE_INSTALL_PREFIX=/usr -DSGB_TESTS=OFF -DSGB_PAGE="$root/build-package/page/sgb.html"
ls "$root"/build-package/*.deb
