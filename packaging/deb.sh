#!/bin/sh
# deb.sh FOLDER, run by mk/install.mk: pack what `make install` installs into a .deb there.
set -eu
umask 022

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/debian/icelcd
libdir=/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)
architecture=$(dpkg-architecture -q DEB_HOST_ARCH)
package=$1/icelcd_${VERSION}_$architecture.deb

PREFIX=/usr LIBDIR=$libdir DESTDIR=$tree packaging/install.sh all >/dev/null
mkdir -p "$1" "$tree/DEBIAN"
install -m 755 packaging/reload-udev.sh "$tree/DEBIAN/postinst"

(
    cd "$tree"
    strip --strip-unneeded usr/bin/* usr/lib/icelcd/* ".$libdir"/*.so."$VERSION"
    strip --strip-debug --enable-deterministic-archives ".$libdir"/*.a
    gzip -9n usr/share/man/man?/*
    find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums
    echo 'activate-noawait ldconfig' >DEBIAN/triggers
    # The shims for libusb are left out, so that no other package comes to depend on them.
    printf "%s 1 icelcd (>= $VERSION)\n" libicelcd libicelcd-model >DEBIAN/shlibs

    # dpkg-shlibdeps expects to be in a source package.
    : >../control
    libraries=$(cd "$work" && dpkg-shlibdeps -O debian/icelcd/usr/bin/* "$tree$libdir"/*.so)

    cat >DEBIAN/control <<END
Package: icelcd
Version: $VERSION
Architecture: $architecture
Maintainer: icelcd <icelcd@example.invalid>
Installed-Size: $(du -sk --apparent-size usr | cut -f 1)
Depends: ${libraries#shlibs:Depends=}, openfpgaloader | fpga-icestorm
Suggests: pkg-config, libftdi1-dev, libutf8proc-dev, verilator, iverilog, lcdproc, lcd4linux
Section: electronics
Priority: optional
Description: drive an HD44780 character LCD through an iCEBreaker
 The icelcd command, the C library with its header, and the FPGA's bitstream.
 Also icelcd-sim, a virtual board for any program, and icelcd-check, which
 judges a trace of any driver against the datasheets; that model of the display
 as a library for C, Verilator and Icarus; and the engine's Verilog.
END
)

dpkg-deb --root-owner-group --build "$tree" "$package" >/dev/null
printf 'Built %s\n' "$package"
