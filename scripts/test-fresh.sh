#!/usr/bin/env bash
# Runs the README's two commands, in order, on a minimal Debian made by debootstrap.
#   test-fresh.sh RELEASE [OPTION OF test.sh...]
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

release=${1:?Usage: $0 bookworm|trixie|sid [--all]}
install_packages debian
folder=$(mktemp -d)
trap 'as_root rm -rf --one-file-system "$folder"' EXIT
as_root chmod 755 "$folder"
as_root "$root/scripts/debian.sh" create "$folder" "$release" 2>&1 | tail -n 1
as_root mkdir -p "$folder/src/proj-sgb" "$folder/src/shared"
git -C "$root" ls-files -z | tar -C "$root" --null -T - -c | as_root tar -C "$folder/src/proj-sgb" -x --no-same-owner
as_root git -C "$folder/src/proj-sgb" init -q
as_root git -C "$folder/src/proj-sgb" add -A
# Installing a package must start no server.
printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "$folder/usr/sbin/policy-rc.d"
if [ -d "$root/../shared/grids" ]; then
    as_root cp -r "$root/../shared/grids" "$folder/src/shared"
fi
# The tests of the clients take conda-forge's programs with it, and Debian has no package of it.
if [ $# -gt 1 ] && micromamba=$(command -v micromamba); then
    as_root cp "$micromamba" "$folder/usr/bin"
fi
as_root "$root/scripts/debian.sh" enter "$folder" /src/proj-sgb/scripts/demo.sh
as_root "$root/scripts/debian.sh" enter "$folder" /src/proj-sgb/scripts/test.sh "${@:2}"
