#!/bin/sh
# need.sh JOB...: install whichever of those jobs' Debian packages are missing.
set -eu

wanted=$(for job in "$@"; do
    awk -v job="$job" '$1 == job { $1 = ""; print }' "$(dirname "$0")/packages.txt"
done | xargs -n 1 | sort -u | xargs)

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Install the equivalents of these packages:" >&2
    echo "    $wanted" >&2
    echo "Then run make again with SETUP=no." >&2
    exit 1
fi

missing=$(for package in $wanted; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        echo "$package"
done | xargs)
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing, and there is no sudo. As root, run:" >&2
        echo "    apt-get install $missing" >&2
        exit 1
    fi
    as_root=sudo
fi

echo "Installing${as_root:+ through sudo}: $missing"
$as_root apt-get -qq -o DPkg::Lock::Timeout=300 update
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 --no-install-recommends \
    install $missing >/dev/null
