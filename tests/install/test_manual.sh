#!/bin/sh
# Each --help is the truth; the man pages, docs/commands.md and the completion must agree with it.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/install/installing.sh"

programs='icelcd icelcd-sim icelcd-check'

# Both of these print a line for each option, command, "command option" and fault.
names_in_help() {
    "$1" --help | awk '
        /^  --help, --version/ { print "--help"; print "--version"; next }
        /^  --/                { print $1; next }
        /^      --/            { print command, $1; next }
        /^  [a-z]/             { command = $1; sub(/=.*/, "", command); print command }' | sort
}

names_in_man_page() {
    sed 's/\\-/-/g' "$root/docs/man/$1.1" | awk '
        $1 == ".SH"  { command = "" }
        $1 == ".SS"  { print $2; command = $2 " " }
        is_tag && $1 != ".I" { sub(/=.*/, "", $2); print command $2 }
        { is_tag = $1 == ".TP" }' | sort
}

commands() { names_in_help icelcd | grep -x '[a-z]*'; }

# Of an open-ended list, the examples.
choices() {
    "$1" --help | sed -nE "s/^  $2( [A-Zx]+)? +(.*such as )?//p" |
        sed -E 's/ or [A-Z].*//; s/,| or / /g' | xargs -n 1
}

# offered PROGRAM WORD...: what Tab offers for the last word.
offered() {
    bash -c '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _icelcd "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; printf "%s\n" "${COMPREPLY[@]}"' \
        "$root/packaging/completion.bash" "$@" | sort
}

# offers WANTED PROGRAM WORD...
offers() {
    wanted=$1
    shift
    [ "$(offered "$@" | xargs)" = "$wanted" ] || fail "'$*' offers: $(offered "$@" | xargs)"
}

test_each_man_page_has_just_the_names_in_the_help() {
    for program in $programs; do
        names_in_help $program >help
        holds help --osc-khz
        names_in_man_page $program | diff help - || fail "docs/man/$program.1 differs from --help"
    done
}

test_the_manual_names_every_choice() {
    sed 's/\\-/-/g' "$root/docs/man/icelcd.1" "$root/docs/man/icelcd-sim.1" >pages
    for setting in module wiring size rom backpack; do
        choices icelcd --$setting | tee -a wanted >own
        choices icelcd-sim --$setting | diff own -
    done
    holds wanted 16x1-split
    for choice in $(cat wanted); do holds "$root/docs/commands.md" "\`$choice\`"; done
    for choice in $(cat wanted) $(choices icelcd-sim --board); do holds pages "$choice"; done
}

test_the_commands_page_has_a_row_for_just_the_commands_and_settings() {
    names_in_help icelcd | grep -v -e ' ' -e '^--help' -e '^--version' >help
    sed -n 's/^| `\([a-z0-9-]*\).*/\1/p' "$root/docs/commands.md" | sort -u | diff help -
}

test_the_library_page_names_only_real_functions() {
    grep -o 'icelcd_[a-z_]* (' "$root/docs/man/libicelcd.3" | tr -d ' ' >names
    holds names 'icelcd_open('
    for name in $(cat names); do holds "$root/host/include/icelcd.h" "$name"; done
}

test_the_api_page_names_every_function() {
    for name in $(declared_functions); do
        grep -q "\`\(icelcd_\)\?${name#icelcd_}[\`(]" "$root/docs/api.md" || fail "no $name"
    done
}

# An example with no main() is a run of statements on an open handle.
test_every_c_example_in_the_manual_runs() {
    cat "$root"/docs/*.md | awk '/^```/ { file = /^```c$/ ? "example" ++count ".txt" : ""; next }
                                 file { print >file }'
    for example in example*.txt; do
        if grep -q 'int main' "$example"; then cat "$example"; else
            echo '#include <icelcd.h>
                  int main(void) { struct icelcd *lcd = icelcd_new(); if (icelcd_open(lcd)) return 1;'
            cat "$example"
            echo 'return icelcd_send(lcd) || icelcd_wait(lcd) || *icelcd_message(lcd); }'
        fi >example.c
        cc $c_warnings -I"$root/host/include" example.c -L"$build/lib" -licelcd -o example
        exits 0 env LD_LIBRARY_PATH="$build/lib" icelcd-sim -- ./example
    done
}

test_every_link_in_the_manual_leads_somewhere() {
    for page in "$root/README.md" "$root"/docs/*.md; do
        for link in $(grep -o '](\([^)]*\))' "$page" | sed 's/^](//; s/)$//' | grep -v '^https:'); do
            target=$(dirname "$page")/${link%%#*}
            [ -n "${link%%#*}" ] || target=$page
            [ -f "$target" ] || fail "$page: no $link"
            case $link in *#*)
                sed -n 's/^#* //p' "$target" | tr -d '`/,?' | tr 'A-Z ' a-z- | grep -qx "${link#*#}" ||
                    fail "$page: no heading for $link"
                ;;
            esac
        done
    done
}

test_programs_and_installed_pages_have_the_version_of_the_header() {
    install_here install
    holds "$prefix/include/icelcd.h" "ICELCD_VERSION \"$version\""
    for program in $programs; do
        [ "$($program --version)" = "$program $version" ] || fail "$($program --version)"
    done
    for page in "$prefix"/share/man/*/*; do holds "$page" "\"icelcd $version\""; done
}

test_the_completion_offers_just_the_names_in_the_help() {
    for program in $programs; do
        offers "$(names_in_help $program | grep ^- | xargs)" $program -
    done
    offers "$(commands | xargs)" icelcd ''
    for command in $(commands); do
        offers "$(names_in_help icelcd | sed -n "s/^$command -/-/; /^-/p" | sort | xargs)" \
            icelcd "$command" -
    done
    names_in_help icelcd-sim | grep -v ^- >faults
    offered icelcd-sim --fault '' | tr -d = | diff faults -
}

test_the_completions_own_words_are_all_in_the_help() {
    icelcd --help >help
    sed -n "s/.*_icelcd_offer '\([^']*\)'.*/\1/p" "$root/packaging/completion.bash" >words
    holds words plasma
    for word in $(cat words); do grep -qw "$word" help || fail "no '$word' in the help"; done
}

test_the_completion_offers_values_where_they_belong() {
    : >'a clip.gif'
    offers '16x1-split 16x2' icelcd --size 16
    offers 'set unset' icelcd config ''
    offers 'wait-ms wiring' icelcd config set w
    offers '8bit 8bit-rw' icelcd config set wiring 8
    offers 'a00 a02' icelcd-check --rom = a
    offers blank icelcd-sim --board b
    offers 'plasma' icelcd --size 16x2 demo p
    offers '' icelcd --osc-khz ''
    offers '' icelcd play --fps ''
    offers 'a clip.gif' icelcd play --loop a
    offers 'a clip.gif' icelcd-check --log a
    offered icelcd-sim --view -- icelcd-ch | grep -qx icelcd-check
}

run_tests
