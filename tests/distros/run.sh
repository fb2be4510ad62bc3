#!/bin/sh
# run.sh [SYSTEM...]: try this checkout on those systems, or on all, each in a fresh root under $ROOTS.
# With REUSE=yes a root from an earlier run is kept, with what was built in it.
set -eu
all='debian13 testing debian12 i386 armhf arm64'

# Sets `suite` and `architectures`. ARM's programs are cross-compiled, which is far quicker.
describe() {
    case $1 in
    debian12) suite=bookworm architectures=amd64 ;;
    debian13) suite=trixie architectures=amd64 ;;
    testing) suite=testing architectures=amd64 ;;
    i386) suite=trixie architectures=i386 ;;
    armhf | arm64) suite=trixie architectures=amd64,$1 ;;
    *) echo "There is no system '$1'; ONLY takes some of: $all." >&2 && exit 2 ;;
    esac
}

# The root has nothing but apt and make, so it also shows that set-up finds all that is needed.
bootstrap() {
    if findmnt --list --noheadings --output TARGET | grep -qF "$root/"; then
        echo "Something is mounted in $root; unmount it first."
        return 1
    fi
    rm -rf --one-file-system "$root" &&
        unshare --mount mmdebstrap --mode=root --skip=check/qemu --variant=apt --include=make,mount,eatmydata \
            --architectures="$architectures" --dpkgopt='path-exclude=/usr/share/doc/*' \
            --aptopt="$(apt-config dump | grep -E '^Acquire::(Check-|https?::Proxy)')
                Acquire::Retries \"3\";" \
            "$suite" "$root" &&
        echo '127.0.0.1 localhost' >"$root/etc/hosts" &&
        touch "$root/ready"
}

# link_packages FROM TO
link_packages() { mkdir -p "$2" && find "$1" -maxdepth 1 -name '*.deb' -exec ln -f -t "$2" {} +; }

try() {
    archives=$root/var/cache/apt/archives cache=$ROOTS/packages/$suite
    if [ "${REUSE-}" != yes ] || [ ! -e "$root/ready" ]; then
        bootstrap && mkdir -p "$cache" && link_packages "$cache" "$archives" || return
    fi
    scripts/in_root.sh "$root" /checkout tests/distros/try.sh "$1"
    status=$?
    link_packages "$archives" "$cache"
    return $status
}

[ $# -gt 0 ] || set -- $all
for system; do describe "$system"; done
[ "$(id -u)" -eq 0 ] || { echo "Making a root needs root's rights; use sudo." >&2 && exit 1; }
mkdir -p "$ROOTS"
ROOTS=$(cd "$ROOTS" && pwd -P)

failures=0
for system; do
    describe "$system"
    root=$ROOTS/$system started=$(date +%s) verdict=ok
    echo "Trying $system; its output is in $root.log"
    if ! try "$system" >"$root.log" 2>&1 </dev/null; then
        verdict=FAIL failures=$((failures + 1))
        grep -v '^ok  \|^  [a-z]' "$root.log" | tail -n 80
    fi
    printf '%-4s %-10s %4d s\n' $verdict "$system" $(($(date +%s) - started))
    sed -n 's/^\(tools: .*\|[0-9]* passed, .*\)/     \1/p' "$root.log"
done
echo "systems: $(($# - failures)) passed, $failures failed"
[ $failures -eq 0 ]
