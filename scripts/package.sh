#!/usr/bin/env bash
# Builds the Debian package in build-package.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages build package
build "$root/build-package" package -DCMAKE_INSTALL_PREFIX=/usr -DSGB_TESTS=OFF
ls "$root"/build-package/*.deb
