#!/usr/bin/env bash
# Builds and tests against a second PROJ: Debian trixie's 9.6, in a folder made by debootstrap.
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

install_packages debian
folder=$(mktemp -d)
trap 'as_root rm -rf --one-file-system "$folder"' EXIT
as_root chmod 755 "$folder"
as_root "$root/scripts/debian.sh" create "$folder" trixie 2>&1 | tail -n 1
as_root mkdir -p "$folder/src/proj-sgb" "$folder/src/shared"
git -C "$root" ls-files -z | tar -C "$root" --null -T - -c | as_root tar -C "$folder/src/proj-sgb" -x
if [ -d "$root/../shared/grids" ]; then
    as_root cp -r "$root/../shared/grids" "$folder/src/shared"
fi
as_root "$root/scripts/debian.sh" enter "$folder" /src/proj-sgb/scripts/test.sh
