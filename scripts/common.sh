# shellcheck shell=bash
# Shared by the scripts: installing what a fresh Debian lacks, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# The packages of the named groups in scripts/packages.txt.
packages_of() {
    local group
    for group in "$@"; do
        sed -n "s/^$group: //p" "$root/scripts/packages.txt"
    done
}

# install_packages GROUP...
install_packages() {
    local package missing=()
    if ! command -v apt-get >/dev/null; then
        echo "Not Debian: make sure that you have the equivalents of: $(packages_of "$@" | xargs)" >&2
        return
    fi
    for package in $(packages_of "$@"); do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    if [ ${#missing[@]} -gt 0 ]; then
        echo "Installing ${missing[*]}" >&2
        as_root apt-get update -qq >&2 || echo "Some package lists were not updated" >&2
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
    fi
}

# build FOLDER TARGET [CMAKE OPTION...]
build() {
    cmake -S "$root" -B "$1" --log-level=WARNING "${@:3}" >&2
    cmake --build "$1" --target "$2" --parallel "$(nproc)" >&2
}
