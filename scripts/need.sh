#!/bin/sh
# need.sh JOB...: look for what those jobs in packages.txt need. Where there is apt, install what is
# missing; elsewhere, name it. A tool that is too old stops the build before anything is installed.
set -eu
jobs=$*
newline='
'

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# is_present KIND NAME PACKAGE
is_present() {
    case $1:$2 in
    program:cc) command -v ${CC:-cc} ;;
    program:g++) command -v ${CXX:-g++} ;;
    program:*) command -v "$2" ;;
    library:*) pkg-config --exists "$2" ;;
    header:*) ${CC:-cc} ${CPPFLAGS-} -E -include "$2" -x c /dev/null ;;
    module:*) /usr/bin/python3 -c "import $2" ;;
    debian:*) ! has_apt || dpkg-query -W -f '${db:Status-Status}\n' "$3" | grep -qx installed ;;
    esac >/dev/null 2>&1 </dev/null
}

# version_of KIND NAME: nothing for a build from git that gives only its commit.
version_of() {
    if [ "$1" = library ]; then pkg-config --modversion "$2"; else "$2" -V; fi 2>&1 </dev/null |
        sed -n 1p | grep -oE '[0-9]+(\.[0-9]+)+' | head -n 1
}

# refuse_if_older KIND NAME OLDEST
refuse_if_older() {
    found=$(version_of "$1" "$2")
    printf '%s\n' "$3" "${found:-$3}" | sort --version-sort --check=quiet && return
    echo "$2 $found is too old: icelcd needs $3 or later. docs/install.md says where to get it." >&2
    exit 1
}

# Sets `packages`, and `missing` to a line for each.
look() {
    packages= missing=
    while read -r job kind name package oldest; do
        case " $jobs " in *" $job "*) ;; *) continue ;; esac
        if ! is_present "$kind" "$name" "$package"; then
            case "$packages " in *" $package "*) ;; *) packages="$packages $package" ;; esac
            missing="$missing$newline    the $kind $name${oldest:+, $oldest or later} (Debian's $package)"
        elif [ -n "$oldest" ]; then
            refuse_if_older "$kind" "$name" "$oldest"
        fi
    done <"$(dirname "$0")/packages.txt"
}

install_packages() {
    as_root=
    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing, and there is no sudo. As root, run:" >&2
            echo "    apt-get install$packages" >&2
            exit 1
        fi
        as_root=sudo
    fi
    echo "Installing${as_root:+ through sudo}:$packages"
    $as_root apt-get -qq -o DPkg::Lock::Timeout=300 update
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -y -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 --no-install-recommends \
        install $packages >/dev/null
}

look
if [ -n "$packages" ] && has_apt; then
    install_packages
    look
fi
if [ -n "$missing" ]; then
    echo "Install these, and run make again:$missing" >&2
    exit 1
fi
