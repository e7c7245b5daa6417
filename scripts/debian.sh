#!/usr/bin/env bash
# A Debian of its own in a folder, for tests. Needs root.
#   debian.sh create FOLDER RELEASE
#   debian.sh enter FOLDER COMMAND...
set -euo pipefail

case ${1:-} in
create)
    debootstrap --variant=minbase "$3" "$2" >&2
    # It is on this machine's network, so it trusts the authorities that this machine adds.
    if [ -d /usr/local/share/ca-certificates ]; then
        cp -r /usr/local/share/ca-certificates "$2/usr/local/share"
    fi
    ;;
enter)
    # The mounts belong to a namespace of this command's, and vanish with it. The root is a
    # mount of its own, so that this script works inside it too.
    # shellcheck disable=SC2016
    exec unshare --mount bash -ec 'mount --bind "$0" "$0"
        mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
        exec chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin \
            DEBIAN_FRONTEND=noninteractive ${CI:+CI=$CI} "$@"' "${@:2}"
    ;;
*)
    echo "Usage: $0 create FOLDER RELEASE | enter FOLDER COMMAND..." >&2
    exit 2
    ;;
esac
