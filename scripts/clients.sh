#!/bin/sh
# clients.sh FOLDER: provide FOLDER/LCDd, FOLDER/lcd4linux, LCDd's FOLDER/drivers/ and GTKWave's
# FOLDER/converters/ for the tests. If the system lacks them, their packages are only unpacked, since
# installing would start the first two as services and put the third in the menu. Needs no root.
# Some systems have no lcd4linux at all. It is then left out, and its tests are skipped.
set -eu
packages='lcdproc lcd4linux'
rm -rf "$1" && mkdir -p "$1/debs" "$1/root" && cd "$1"
here=$PWD

# apt PROGRAM ARGUMENT...: with lists of our own once there are some, since the system's need root.
apt() {
    program=$1
    shift
    [ ! -d "$here/lists" ] || set -- -o Dir::State::Lists="$here/lists" -o Dir::Cache="$here" "$@"
    LC_ALL=C "$program" -o APT::Sandbox::User="$(id -un)" "$@"
}

# The libraries that they need and this system lacks come along, but not the set-up tools in Perl.
download() {
    needs=$(apt apt-cache depends --important $packages) || return
    libraries=$(echo "$needs" | awk '$1 == "Depends:" && $2 ~ /^lib/ && $2 !~ /-perl$/ { print $2 }')
    plan=$(apt apt-get -s --no-install-recommends --no-upgrade install $libraries) || return
    (cd debs && apt apt-get -qq download $packages gtkwave $(echo "$plan" | awk '$1 == "Inst" { print $2 }'))
}

found() { PATH=$PATH:/usr/local/sbin:/usr/sbin command -v "$1"; }

has_apt() { found apt-get >/dev/null; }

if found LCDd >/dev/null && found fst2vcd >/dev/null && { found lcd4linux >/dev/null || ! has_apt; }; then
    ln -s "$(found LCDd)" $(found lcd4linux) .
    ln -s "$(dirname "$(found fst2vcd)")" converters
    ln -s "$(dirname "$(find /usr/lib* /usr/local/lib -name MtxOrb.so | head -n 1)")" drivers
    exit 0
elif ! has_apt; then
    echo "The tests need LCDd and GTKWave's fst2vcd; install them." >&2
    exit 1
fi

if ! download 2>/dev/null; then
    mkdir -p lists/partial
    apt apt-get -qq update
    apt apt-cache show lcd4linux 2>/dev/null | grep -q '^Filename:' || packages=lcdproc
    download
fi
for deb in debs/*.deb; do dpkg-deb -x "$deb" root; done
rm -rf debs lists ./*.bin

libraries=$(dirname root/usr/lib/*/lcdproc)
ln -s "$libraries/lcdproc" drivers
ln -s root/usr/bin converters
for program in LCDd lcd4linux; do
    [ -e root/usr/sbin/$program ] || continue
    cat >$program <<END
#!/bin/sh
here=\${0%/*}
export LD_LIBRARY_PATH="\${LD_LIBRARY_PATH:+\$LD_LIBRARY_PATH:}\$here/$libraries:\$here/root/${libraries#root/usr/}"
exec "\$here/root/usr/sbin/$program" "\$@"
END
    chmod +x $program
done
