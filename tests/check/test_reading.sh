#!/bin/sh
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/check/traces.sh"

# renamed E RS DATA_PREFIX [DATA_SUFFIX]
renamed() {
    trace $init $hi | sed "s| e \\\$| $1 \$|; s| rs \\\$| $2 \$|; s| d\\([4-7]\\) \\\$| $3\\1${4-} \$|" >t.vcd
}

# as_vector DECLARATION LOW_BITS: the four data lines as one vector, without its leading zeros.
as_vector() {
    trace $init $hi | awk -v declaration="$1" -v low="$2" '
        / d4 / { print "$var wire " declaration " $end" }
        / d[4-7] / { next }
        /^[01][&-)]$/ { bits = substr($0, 1, 1) bits }
        /^[01]\)$/ { bits = bits low; sub(/^0+/, "", bits); print "b" (bits == "" ? 0 : bits) " &"; bits = "" }
        !/^[01][&-)]$/' >t.vcd
}

# with_declarations TEXT: more variables, after the usual ones.
with_declarations() { trace $init $hi | sed "s/^\\\$upscope/$1 &/" >t.vcd; }

test_signals_are_found_by_their_usual_names() {
    renamed EN RS DB
    shows Hi
    renamed LCD_E Lcd_Rs LCD_D
    shows Hi
    renamed 'LCD Enable' lcdRS Data
    shows Hi
    renamed o_lcd_en lcd_rs_o 'lcd_db [' ']'
    shows Hi
}

test_signals_are_found_under_any_common_prefix() {
    for names in 'oLCD_EN oLCD_RS ioLCD_DATA' 'LCD1602_E LCD1602_RS LCD1602_DB' 'LCDE LCDRS LCDD' \
        'disp_en disp_rs disp_d' 'dispE dispRS dispDb' 'oEN oRS oD' 'hd44780_e_o hd44780_rs_o data'; do
        renamed $names
        shows Hi
    done
}

test_a_family_of_names_beats_strays_and_words_that_only_end_alike() {
    with_declarations '$var wire 1 a en $end $var wire 1 b disp_done $end $var wire 8 c errors $end $var wire 1 f lcd_oe $end'
    sed -i 's/ \(e\|rs\|rw\|d[4-7]\) \$/ disp_\1 $/' t.vcd
    shows Hi
    holds out 'e=top.disp_e '
}

test_four_data_lines_numbered_from_0_are_the_upper_ones() {
    trace $init $hi | sed 's/ d4 / d0 /; s/ d5 / d1 /; s/ d6 / d2 /; s/ d7 / d3 /' >t.vcd
    shows Hi
    holds out 'd7=top.d3'
    exits 1 icelcd-check --wiring 8bit t.vcd
}

test_a_first_pulse_out_of_x_is_a_pulse() {
    for unknown in x U z; do
        sed "s/^xe/${unknown}e/" "$inputs/first-pulse-from-x.vcd" >t.vcd
        shows A --size 16x2 --power-on
        rows_are out A B
    done
    trace pulse=100 i3 pulse=1000 $init $hi | sed '1,/^#100000$/{/^0!/s/0/x/; /^[01]["-)]/d;}' >t.vcd
    exits 3 icelcd-check --power-on t.vcd
    holds out 'E pulse width is 100 ns'
}

test_signals_that_never_get_a_value_are_called_that() {
    trace $init $hi | sed '/^#0/,$d' >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'never get a value of 0 or 1: top.d4, top.d5, top.d6, top.d7, top.e, top.rs, top.rw;'
    trace $init $hi | sed 's/^[01]"/x"/' >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'never get a value of 0 or 1: top.rs;'
}

test_a_bench_without_a_timescale_is_never_a_pass() {
    cp "$inputs/no-timescale-1s.vcd" seconds.vcd
    grep -v timescale seconds.vcd >none.vcd
    for file in seconds.vcd none.vcd; do
        exits 1 icelcd-check $file
        holds err '`timescale 1ns/1ps'
        holds err '--timescale 1ns'
        exits 3 icelcd-check --timescale 1ns $file
        holds out 'E pulse width is 10 ns'
        exits 0 icelcd-check --timescale=100us $file
        rows_are out AB
    done
    # The design has one and the bench has none.
    sed 's/1s/1ps/; s/^#[1-9].*/&000000000000/' seconds.vcd >t.vcd
    exits 1 icelcd-check t.vcd
    holds err '`timescale 1ns/1ps'
}

test_data_may_be_a_vector_of_four_or_eight_bits() {
    as_vector '4 & data [7:4]' ''
    shows Hi
    as_vector '4 & lcd_d[3:0]' ''
    shows Hi
    as_vector '8 & DB [7:0]' 0000
    shows Hi
}

test_signal_names_any_variable_or_a_bit_of_one() {
    as_vector '8 & PORTD [7:0]' 0000
    shows Hi --signal data=portd
    shows Hi --signal 'd4=PORTD[4]' --signal 'D5=top.PORTD[5]' --signal='d6=PORTD[6]' --signal 'd7=PORTD[7]'
}

test_an_analysers_spare_channels_are_not_taken_for_data() {
    with_declarations '$var wire 1 a D2 $end $var wire 1 b D3 $end'
    sed -i 's/ e \$/ D0 $/; s/ rs \$/ D1 $/' t.vcd
    shows Hi --signal e=D0 --signal rs=D1
    holds out '4 data lines'
}

test_a_missing_rw_counts_as_grounded_unless_the_wiring_needs_it() {
    trace $init $hi | grep -v '[ 01]%' >t.vcd
    shows Hi
    exits 1 icelcd-check --wiring 4bit-rw t.vcd
    holds err 'found no signal for rw'
}

test_inner_and_unrelated_signals_lose_to_the_pins() {
    with_declarations '$var wire 1 a en $end $scope module uart $end $var wire 1 b e $end $upscope $end'
    shows Hi
    holds out 'e=top.e '
}

test_two_equal_candidates_are_named_and_a_scope_settles_it() {
    with_declarations '$upscope $end $scope module other $end $var wire 1 a e $end $var wire 1 " rs $end'
    exits 1 icelcd-check t.vcd
    holds err 'both other.e and top.e could be e'
    shows Hi --signal e=top.e
}

test_a_missing_signal_is_reported_with_the_names_found() {
    renamed strobe rs q
    exits 1 icelcd-check t.vcd
    holds err 'found no signal for d4, d5, d6, d7, e; the trace has strobe, rs, rw, q4, q5, q6, q7;'
    exits 1 icelcd-check --signal e=strobbe t.vcd
    holds err "no one-bit signal named 'strobbe'"
}

test_an_e_that_never_pulses_is_a_failure_not_a_pass() {
    trace $init $hi | grep -v '^1!' >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'E never pulses'
}

test_any_timescale_gives_the_same_times() {
    for scale in '1fs/000000' '10 ps/00' '100ps/0'; do
        trace $init pulse=479 $hi | sed "s/1 ns/${scale%/*}/; s/^#.*/&${scale#*/}/" >t.vcd
        exits 3 icelcd-check t.vcd
        holds out 'at 5.108479 ms: E pulse width is 479 ns, needs 480 ns'
    done
}

test_line_ends_and_encodings_change_nothing() {
    trace $init $hi >clean.vcd
    icelcd-check clean.vcd >wanted
    sed 's/$/\r/' clean.vcd | icelcd-check - | cmp - wanted
    tr '\n' ' ' <clean.vcd | icelcd-check - | cmp - wanted
    printf '\357\273\277%s' "$(cat clean.vcd)" | icelcd-check - | cmp - wanted
    for encoding in UTF-16 UTF-16LE UTF-16BE; do
        iconv -t $encoding clean.vcd | icelcd-check - | cmp - wanted
    done
}

test_z_is_pulled_up_and_x_is_noted() {
    trace $init $hi | sed 's/^1\([&(]\)$/z\1/; s/^#0$/#0 $dumpvars x! x" $end #9/' >t.vcd
    shows Hi
    lacks out 'was x'
    trace $init $hi | sed 's/^1)$/X)/' >t.vcd
    shows Hi
    holds out 'was x during 4 strobes'
}

test_a_backpack_is_found_at_any_of_its_addresses() {
    for address in 20 27 3F; do
        backpack_trace 0x$address 5000 $init $hi >t.vcd
        shows Hi
        holds out "backpack at $address"
    done
    backpack_trace 0x48 5000 $init $hi >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'no backpack acknowledges'
}

test_a_file_that_is_empty_or_unreadable_is_refused() {
    : >empty.vcd
    exits 1 icelcd-check empty.vcd
    holds err 'is empty'
    exits 1 icelcd-check absent.vcd
    holds err 'No such file'
    exits 1 icelcd-check .
    holds err 'Is a directory'
}

test_a_file_that_is_cut_short_is_refused_with_the_line() {
    trace $init $hi >whole.vcd
    head -n 5 whole.vcd >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'line 5: the file is cut short'
    head -c -2 whole.vcd >t.vcd
    exits 1 icelcd-check t.vcd
    holds err "line $(wc -l <whole.vcd): the file is cut short"
    head -c -6 whole.vcd >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'the file is cut short'
}

test_a_damaged_line_is_refused_with_its_number() {
    for damage in '#5/is earlier than' '#99999999999999999999/100 days' '#1.5/whole ticks' \
        'oops/neither a time' 'b2 !/not a binary value'; do
        trace $init $hi | sed "30s/.*/${damage%/*}/" >t.vcd
        exits 1 icelcd-check t.vcd
        holds err 'line 30: '
        holds err "${damage#*/}"
    done
}

test_names_from_a_trace_reach_the_terminal_without_escapes() {
    escape=$(printf '\033')
    renamed "${escape}[2J" rs d
    exits 1 icelcd-check t.vcd
    holds err '\x1B[2J'
    trace $init $hi | sed "s/module top/module ${escape}c/" >t.vcd
    shows Hi
    lacks out "$escape"
}

run_tests
