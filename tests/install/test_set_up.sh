#!/bin/sh
# Set-up on other people's systems, with scripts for their tools, and what a warning may stop.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/install/installing.sh"

# tool NAME SCRIPT: put it in the folder `tools`, which is all of PATH for `sets_up`.
tool() {
    mkdir -p tools
    printf '#!/bin/sh\n%s\n' "$2" >"tools/$1"
    chmod +x "tools/$1"
}

# sets_up STATUS JOB
sets_up() {
    for name in dirname grep head sed sort; do ln -sf "$(command -v $name)" tools/; done
    exits "$1" env -u CC -u CXX PATH="$PWD/tools" "$root/scripts/need.sh" "$2"
}

with_apt() {
    tool id 'echo 0'
    tool dpkg-query false
    tool env 'shift; exec "$@"'
    tool apt-get "echo \"\$*\" >>apt.log; $1"
}

with_the_oss_cad_suite() {
    tool yosys 'echo "Yosys 0.38+92 (git sha1 84116c9a3, clang 10.0.0 -fPIC -Os)"'
    tool nextpnr-ice40 'echo "nextpnr-ice40 -- Next Generation Place and Route (Version 4e1b2c3)" >&2'
    tool icepack false
}

test_tools_on_the_path_are_enough_with_or_without_apt() {
    with_the_oss_cad_suite
    sets_up 0 fpga
    with_apt false
    sets_up 0 fpga
    [ ! -e apt.log ] || fail "apt was run"
}

test_apt_installs_just_what_is_missing() {
    with_the_oss_cad_suite
    mv tools/icepack .
    with_apt "case \$* in *install*) $(command -v mv) icepack tools ;; esac"
    sets_up 0 fpga
    grep -q 'install fpga-icestorm$' apt.log || fail "$(cat apt.log)"
}

test_without_apt_what_is_missing_is_named() {
    tool icepack false
    sets_up 1 fpga
    holds err 'the program yosys, 0.23 or later'
    holds err nextpnr-ice40
    lacks err icepack
}

test_an_old_verilator_gets_one_message_before_anything_is_installed() {
    with_apt true
    tool verilator 'echo "Verilator 4.038 2020-07-11 rev v4.036-114-g0cd4a57ad"'
    sets_up 1 sim
    holds err 'verilator 4.038 is too old: icelcd needs 5.006 or later'
    [ "$(cat out err | wc -l)" -eq 1 ] && [ ! -e apt.log ] || fail "$(cat out err apt.log)"
}

test_the_manual_gives_each_oldest_version() {
    awk '!/^#/ && $5 { print $3, $5 }' "$root/scripts/packages.txt" >oldest
    holds oldest verilator
    while read -r tool; do
        tr '\n' ' ' <"$root/docs/install.md" | grep -qiF "$tool" || fail "no '$tool'"
    done <oldest
}

test_a_warning_in_c_stops_only_lint_and_a_strict_build() {
    printf 'int planted(void);\nint planted(void) { int unused; return 0; }\n' >planted.c
    make_goal WERROR=no BUILD="$PWD/user" "$PWD/user/obj/$PWD/planted.o"
    holds err unused
    for goal in "WERROR=yes $PWD/ci/obj/$PWD/planted.o" "WERROR=no $PWD/ci/tidy/$PWD/planted.c.ok"; do
        ! (make_goal BUILD="$PWD/ci" $goal) 2>/dev/null || fail "make $goal passed"
        holds err unused
    done
}

run_tests
