#!/bin/sh
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/install/installing.sh"

host_files() {
    printf '%s\n' bin/icelcd include/icelcd.h lib/libicelcd.a lib/libicelcd.so lib/libicelcd.so.1 \
        "lib/libicelcd.so.$version" lib/pkgconfig/icelcd.pc lib/udev/rules.d/60-icelcd.rules \
        share/bash-completion/completions/icelcd share/man/man1/icelcd.1 share/man/man3/libicelcd.3
}

other_files() {
    printf '%s\n' lib/icelcd/libusb-0.1.so.4 lib/icelcd/libusb-1.0.so.0 share/icelcd/icelcd.bin \
        include/icelcd_model.h lib/libicelcd-model.a lib/libicelcd-model.so lib/libicelcd-model.so.1 \
        "lib/libicelcd-model.so.$version" lib/pkgconfig/icelcd-model.pc lib/icelcd/icelcd_model.vpi \
        share/icelcd/icelcd_model.sv
    (cd "$root" && find rtl constraints -type f | sed 's|^|share/icelcd/|')
    for name in icelcd-sim icelcd-check; do
        printf '%s\n' "bin/$name" "share/bash-completion/completions/$name" "share/man/man1/$name.1"
    done
}

# installed_are FOLDER: the manual aside, it holds just the files on standard input.
installed_are() {
    LC_ALL=C sort >wanted
    files_in "$1" | grep -v ^share/doc/icelcd/ | diff wanted - || fail "wrong files in $1"
}

test_install_puts_every_file_under_destdir_and_the_default_prefix() {
    make_goal install DESTDIR="$PWD/a stage"
    { host_files && other_files; } | installed_are 'a stage/usr/local'
    holds 'a stage/usr/local/lib/pkgconfig/icelcd.pc' prefix=/usr/local
    lacks 'a stage/usr/local/lib/pkgconfig/icelcd.pc' stage
}

test_the_manual_and_the_examples_are_installed() {
    install_here install
    diff -r "$root/host/examples" "$prefix/share/doc/icelcd/examples"
    diff -r -x man "$root/docs" "$prefix/share/doc/icelcd/docs"
}

test_the_links_and_paths_in_the_installed_manual_lead_somewhere() {
    install_here install
    cd "$prefix/share/doc/icelcd"
    [ -z "$(find "$prefix" -xtype l)" ] || fail "dangling: $(find "$prefix" -xtype l)"
    for page in README.md docs/*.md; do
        for link in $(grep -o '](\([^)#]*\)' "$page" | cut -c 3- | grep -v ://); do
            [ -e "$(dirname "$page")/$link" ] || fail "$page links to $link"
        done
        for path in $(grep -oE '\b(host/examples|sim/model/examples|rtl)/[A-Za-z0-9_./-]*[a-z]' "$page"); do
            [ -e "$path" ] || fail "$page names $path"
        done
    done
}

test_everyone_can_read_the_files_whatever_the_umask() {
    umask 077
    install_here install
    [ -z "$(find "$prefix" ! -perm -004 -o -type d ! -perm -001)" ] || fail "private files"
}

test_uninstall_takes_its_own_files_and_no_others() {
    mkdir -p stage/usr/bin && : >stage/usr/bin/bystander
    make_goal install DESTDIR="$PWD/stage" PREFIX=/usr LIBDIR=/usr/lib64
    [ -f stage/usr/lib64/libicelcd.so.1 ] || fail "LIBDIR was ignored"
    make_goal uninstall DESTDIR="$PWD/stage" PREFIX=/usr LIBDIR=/usr/lib64
    [ "$(files_in stage)" = usr/bin/bystander ] || fail "left: $(files_in stage)"
    [ -z "$(cd stage && find . -name '*icelcd*')" ] || fail "a folder was left"
}

test_another_prefix_comes_with_instructions() {
    install_here install-host
    holds out 'my\ prefix/lib/udev/rules.d/60-icelcd.rules /etc/udev/rules.d/'
    eval "$(grep export out)"
    [ "$(pkg-config --modversion icelcd)" = "$version" ] || fail "the instructions do not work"
}

test_a_relative_prefix_is_refused() {
    (make_goal install-host DESTDIR="$PWD/stage" PREFIX=here) 2>/dev/null && fail "it was taken"
    holds err 'PREFIX must be an absolute path'
    [ ! -e stage ] || fail "something was installed"
}

test_the_installed_programs_work_after_a_move() {
    install_here install
    mv "$prefix" 'new place'
    exits 0 env PATH=/usr/bin:/bin 'new place/bin/icelcd-sim' --screen 'a screen' --trace 'a trace' \
        -- icelcd print hi
    rows_are 'a screen' hi
    exits 0 'new place/bin/icelcd-check' 'a trace'
    rows_are out hi
}

test_the_installed_list_of_rtl_works_from_any_folder() {
    make_goal install PREFIX="$PWD/prefix"
    mkdir elsewhere && cd elsewhere
    list=../prefix/share/icelcd/rtl/icelcd.f
    exits 0 iverilog -g2005 -s icelcd_text -c $list
    exits 0 verilator --lint-only $verilator_warnings --top-module icelcd_text -F $list
}

test_the_installed_tree_can_flash() {
    install_here install
    exits 0 icelcd-sim --board blank -- icelcd flash --programmer iceprog
    holds out "$prefix/share/icelcd/icelcd.bin"
}

test_the_virtual_board_runs_nothing_without_its_shims() {
    install_here install
    rm "$prefix/lib/icelcd/libusb-0.1.so.4"
    exits 1 icelcd-sim -- touch ran
    [ ! -e ran ] || fail "the command ran"
}

test_a_host_only_install_has_the_library_and_the_command() {
    install_here install-host
    host_files | installed_are "$prefix"
    exits 1 "$build/bin/icelcd-sim" -- icelcd flash
    holds err 'host-only'
}

test_a_host_only_install_needs_no_fpga_tool() {
    make_goal --dry-run install-host BUILD="$PWD/empty"
    holds out host/cli/main.c
    for tool in yosys nextpnr icepack verilator; do lacks out $tool; done
}

test_the_debian_package_is_whole_and_keeps_the_shims_private() {
    command -v dpkg-shlibdeps >/dev/null || skip "no dpkg-dev"
    make_goal deb DEB_FOLDER="$PWD/a folder"
    dpkg-deb --raw-extract "a folder/icelcd_${version}_"*.deb tree
    for needed in libftdi1-2 libusb-1.0-0 libutf8proc libpng libgif libstdc++6 \
        'openfpgaloader | fpga-icestorm'; do
        grep ^Depends: tree/DEBIAN/control | grep -qF "$needed" || fail "no dependency on $needed"
    done
    lacks tree/DEBIAN/shlibs libusb
    (cd tree && md5sum --check --quiet DEBIAN/md5sums)
    exits 0 env PATH=/usr/bin:/bin tree/usr/bin/icelcd-sim --screen screen -- \
        tree/usr/bin/icelcd print hi
    rows_are screen hi
}

run_tests
