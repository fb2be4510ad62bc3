#!/bin/sh
# install.sh all|host|remove, run by mk/install.mk: put the files under DESTDIR and PREFIX, or take
# them away. The programs find share/icelcd and lib/icelcd from their own path; LIBDIR may differ.
set -eu
umask 022

absolute() {
    case $2 in
    /*) printf '%s\n' "${2%/}" ;;
    \~ | \~/*) absolute "$1" "$HOME${2#\~}" ;;
    *) echo "$1 must be an absolute path, not '$2'." >&2 && return 2 ;;
    esac
}

prefix=$(absolute PREFIX "$PREFIX")
libdir=$(absolute LIBDIR "${LIBDIR:-$prefix/lib}")
destdir=${DESTDIR-}
manual=$prefix/share/doc/icelcd
completions=$prefix/share/bash-completion/completions
udev_rule=$prefix/lib/udev/rules.d/60-icelcd.rules

# Below, $1 is `put` or `take`, and its arguments are HOW SOURCE TARGET.

# library_files ACTION NAME HEADER
library_files() {
    $1 data "$BUILD/lib/lib$2.so.$VERSION" "$libdir/lib$2.so.$VERSION"
    $1 link "lib$2.so.$VERSION" "$libdir/lib$2.so.1"
    $1 link "lib$2.so.1" "$libdir/lib$2.so"
    $1 data "$BUILD/lib/lib$2.a" "$libdir/lib$2.a"
    $1 data "$3" "$prefix/include/${3##*/}"
    $1 pkg-config "$2" "$libdir/pkgconfig/$2.pc"
    manual_link "$1" "$3" "../../include/${3##*/}"
}

# folder_files ACTION FOLDER TARGET
folder_files() {
    find "$2" -type f ! -path 'docs/man/*' | while IFS= read -r file; do
        $1 data "$file" "$3${file#"$2"}"
    done
}

# manual_link ACTION PATH TARGET: a path of the checkout, which the manual may name, leads to TARGET,
# which is given from share/doc.
manual_link() {
    $1 link "$(printf '%s\n' "$2" | sed 's|[^/][^/]*|..|g')/$3" "$manual/$2"
}

host_files() {
    $1 program "$BUILD/bin/icelcd" "$prefix/bin/icelcd"
    library_files "$1" icelcd host/include/icelcd.h
    $1 data packaging/60-icelcd.rules "$udev_rule"
    $1 data packaging/completion.bash "$completions/icelcd"
    $1 man-page docs/man/icelcd.1 "$prefix/share/man/man1/icelcd.1"
    $1 man-page docs/man/libicelcd.3 "$prefix/share/man/man3/libicelcd.3"
    $1 data README.md "$manual/README.md"
    folder_files "$1" docs "$manual/docs"
    folder_files "$1" host/examples "$manual/examples"
    manual_link "$1" host/examples icelcd/examples
}

all_files() {
    host_files "$1"
    $1 data "$BUILD/share/icelcd/icelcd.bin" "$prefix/share/icelcd/icelcd.bin"
    for name in icelcd-sim icelcd-check; do
        $1 program "$BUILD/bin/$name" "$prefix/bin/$name"
        $1 link icelcd "$completions/$name"
        $1 man-page "docs/man/$name.1" "$prefix/share/man/man1/$name.1"
    done
    # Never beside the other libraries, where they would hide the real libusb from every program.
    for name in libusb-1.0.so.0 libusb-0.1.so.4; do
        $1 data "$BUILD/lib/icelcd/$name" "$prefix/lib/icelcd/$name"
    done
    library_files "$1" icelcd-model sim/model/icelcd_model.h
    $1 data "$BUILD/lib/icelcd/icelcd_model.vpi" "$prefix/lib/icelcd/icelcd_model.vpi"
    $1 data sim/model/verilog/icelcd_model.sv "$prefix/share/icelcd/icelcd_model.sv"
    manual_link "$1" sim/model/verilog/icelcd_model.sv ../icelcd/icelcd_model.sv
    folder_files "$1" sim/model/examples "$manual/sim/model/examples"
    folder_files "$1" rtl "$prefix/share/icelcd/rtl"
    $1 rtl-list "$prefix/share/icelcd/rtl" "$prefix/share/icelcd/rtl/icelcd.f"
    manual_link "$1" rtl ../icelcd/rtl
    folder_files "$1" constraints "$prefix/share/icelcd/constraints"
    manual_link "$1" constraints ../icelcd/constraints
}

escaped() { printf '%s\n' "$1" | sed 's/[ "#\\'\'']/\\&/g'; }

pkg_config_file() {
    printf 'prefix=%s\n' "$(escaped "$prefix")"
    case $libdir in
    "$prefix"/*) printf 'libdir=${prefix}%s\n' "$(escaped "${libdir#"$prefix"}")" ;;
    *) printf 'libdir=%s\n' "$(escaped "$libdir")" ;;
    esac
    echo 'includedir=${prefix}/include'
    if [ "$1" = icelcd ]; then
        description='Drive an HD44780 character LCD through an iCEBreaker' private_libs=$LIB_LIBS
    else
        description='A model of an HD44780 character LCD, for tests' private_libs=$MODEL_LIBS
        cat <<'END'
rtldir=${prefix}/share/icelcd/rtl
verilog=${prefix}/share/icelcd/icelcd_model.sv
iverilog_flags=-L ${prefix}/lib/icelcd -m icelcd_model -l ${verilog}
verilator_flags=--timescale 1ns/1ps -v ${verilog} -LDFLAGS -Wl,-rpath,${libdir},${libdir}/libicelcd-model.so
END
    fi
    cat <<END

Name: $1
Description: $description
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir} -l$1
Libs.private: $private_libs
END
}

# Icarus needs whole paths, but Verilator splits them at spaces, so there they stay relative.
rtl_list() {
    case $1 in
    *[[:space:]]*) cat rtl/icelcd.f ;;
    *) scripts/rtl_list.sh "$1" ;;
    esac
}

# The old file is unlinked first, so that a program that is running keeps it.
put() {
    mkdir -p "$destdir${3%/*}"
    rm -f "$destdir$3"
    case $1 in
    program) install -m 755 "$2" "$destdir$3" ;;
    data) install -m 644 "$2" "$destdir$3" ;;
    link) ln -s "$2" "$destdir$3" ;;
    man-page) sed "s/@VERSION@/$VERSION/" "$2" >"$destdir$3" ;;
    rtl-list) rtl_list "$2" >"$destdir$3" ;;
    pkg-config) pkg_config_file "$2" >"$destdir$3" ;;
    esac
}

take() { rm -f "$destdir$3"; }

remove_own_folders() {
    for folder in "$manual" "$prefix/share/icelcd" "$prefix/lib/icelcd"; do
        [ ! -d "$destdir$folder" ] || find "$destdir$folder" -type d -empty -delete
    done
}

# The loader and udev look under these two prefixes by themselves.
is_system_prefix() { [ "$prefix" = /usr ] || [ "$prefix" = /usr/local ]; }

refresh_system() {
    if [ "$(id -u)" -eq 0 ]; then
        PATH=$PATH:/sbin:/usr/sbin
        ldconfig
        packaging/reload-udev.sh
    else
        echo "Now run 'sudo ldconfig', and plug the board in afresh."
    fi
}

explain_other_prefix() {
    cat <<END
For a real board, run this once and then plug the board in:
    sudo cp $(escaped "$udev_rule") /etc/udev/rules.d/
To find the programs and the library:
    export PATH=$(escaped "$prefix/bin"):"\$PATH"
    export PKG_CONFIG_PATH=$(escaped "$libdir/pkgconfig") LD_LIBRARY_PATH=$(escaped "$libdir")
END
}

if [ "$1" = remove ]; then
    all_files take
    remove_own_folders
    printf 'Removed icelcd from %s\n' "$destdir$prefix/"
else
    "$1_files" put
    printf 'Installed icelcd %s in %s\n' "$VERSION" "$destdir$prefix/"
fi

if [ -n "$destdir" ]; then
    exit 0
elif is_system_prefix; then
    refresh_system
elif [ "$1" != remove ]; then
    explain_other_prefix
fi
