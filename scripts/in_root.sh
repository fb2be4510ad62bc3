#!/bin/sh
# in_root.sh ROOT FOLDER COMMAND...: bring FOLDER in that root up to date with this checkout, and
# run the command there. Needs root. What was built in FOLDER stays, and so do unchanged files' times.
set -eu
root=$(cd "$1" && pwd) folder=$2
shift 2
case $folder in
*..* | /*/* | / | [!/]*) echo "FOLDER must be a name under /, such as /checkout." >&2 && exit 2 ;;
esac
[ "$root" != / ] || { echo "ROOT must not be this system's own." >&2 && exit 2; }

rsync --recursive --links --perms --checksum --delete --exclude=/build --exclude=/.git \
    "$(dirname "$0")/../" "$root$folder"

# Nothing of the host's is mounted in the root. Its own mounts and processes are in namespaces that end
# with the command, so removing a root can never reach through a mount.
exec unshare --mount --pid --fork --kill-child chroot "$root" \
    env -i PATH=/usr/local/bin:/usr/bin:/usr/sbin:/bin:/sbin HOME=/root LANG=C.UTF-8 TERM=xterm \
    sh -ec 'mount -t proc proc /proc
        mount -t tmpfs tmpfs /dev/shm
        mount -t devpts -o newinstance,ptmxmode=666 devpts /dev/pts
        cd "$0"
        "$@"' "$folder" "$@"
