#!/bin/sh
# Traces in other formats than VCD.
. "$(dirname "$0")/../support/check.sh"
PATH=$build/clients/converters:$PATH
. "$root/tests/check/traces.sh"
csv=$inputs/logic2-export.csv

# reads_alike FILE [OPTION]...: it gives the screen and the log of the sample CSV.
reads_alike() {
    icelcd-check --log "$csv" | sed '5,/^log:/d' >wanted
    exits 0 icelcd-check --log "$@"
    sed '5,/^log:/d' out | diff wanted -
}

# retimed HEADING FORMAT FACTOR OFFSET: the sample CSV with other times.
retimed() {
    awk -F, -v OFS=, -v heading="$1" -v format="$2" -v factor="$3" -v offset="$4" '
        { $1 = NR == 1 ? heading : sprintf(format, $1 * factor + offset); print }' "$csv"
}

# refused TEXT FILE [OPTION]...
refused() {
    text=$1
    shift
    exits 1 icelcd-check "$@"
    holds err "$text"
    [ ! -s out ] || fail "a report on a file that was refused"
}

test_an_analysers_csv_is_read() {
    exits 0 icelcd-check "$csv"
    rows_are out Hi
    grep -q '^E pulse width  *2000 ns ' out
}

test_a_csv_reads_alike_however_it_is_punctuated() {
    for change in 's/,/, /g' 's/,/;/g; s/\./,/' 's/,/\t/g' 's/[^,]*/"&"/g; s/\./,/' 's/$/,\r/' \
        's/,0/,0.0/g; s/,1/,TRUE/g' '1i Capture 7, bench\n\n; Channels (6/16)' '9G' '1a s,-,-,-,-,-,-' '1s/^/,/; 2,$s/^/7,/'; do
        sed "$change" "$csv" >t.csv
        reads_alike t.csv
    done
    tr '\n' '\r' <"$csv" | reads_alike -
    sed 's/Time/Zeit ⌚/' "$csv" | iconv -f UTF-8 -t UTF-16 | reads_alike -
}

test_a_csvs_times_may_be_negative_or_in_any_unit() {
    retimed 'Time(s)' %.9f 1 -0.07 >t.csv
    reads_alike t.csv
    holds out '70 ms before'
    retimed 'Time [µs]' %.0f 1e6 0 | reads_alike -
    retimed time_ms %.6E 1e3 0 | reads_alike -
    retimed Time %.6f 1 0 | reads_alike -
    holds out 'taken as seconds'
    retimed Time %.0f 1e6 0 >t.csv
    refused --timescale t.csv
    reads_alike t.csv --timescale 1us
}

test_time_0_of_a_csv_can_be_power_on() {
    retimed 'Time [s]' %.9f 1 -0.04 >t.csv
    exits 3 icelcd-check --power-on t.csv
    holds out 'at 10.002000 ms: '
}

test_a_damaged_csv_is_refused_with_its_line() {
    for damage in 's/^[^,]*/soon/|is not a time' 's/^[^,]*/0.01/|is earlier than' 's/,.$//|D7 has no level' \
        's/,.$/,3.27/|digital channels' 's/^[^,]*/1e30/|100 days'; do
        sed "9${damage%|*}" "$csv" >t.csv
        refused "${damage#*|}" t.csv
        holds err 'line 9: '
    done
    retimed 'Time [s]' %.2E 1 0 >t.csv
    refused 'more digits' t.csv
    sed '2s/^[^,]*/NaN/' "$csv" >t.csv
    refused "line 2: 'NaN' is not a time" t.csv
    sed 1q "$csv" >t.csv
    refused 'no rows' t.csv
    sed 1d "$csv" >t.csv
    refused 'names the columns' t.csv
}

test_sigroks_sessions_and_exports_are_read() {
    trace $init $hi i0 | sed 's/1 ns/1 us/; s/^\(#.*\)000$/\1/' >t.vcd
    sigrok-cli -i t.vcd -o ./-capture.sr
    sigrok-cli -i ./-capture.sr -O csv >samples.csv
    sigrok-cli -i ./-capture.sr -O csv:time=true:label=channel >timed.csv
    for file in -capture.sr samples.csv timed.csv; do
        exits 0 icelcd-check -- $file
        rows_are out Hi
        holds out 'sample period: 1000 ns'
        grep -q '^E cycle time  *101 us ' out
    done
    head -c 300 ./-capture.sr >cut.sr
    refused sigrok-cli cut.sr
}

test_gtkwaves_formats_and_gzip_are_read() {
    trace $init pulse=400 $hi >t.vcd
    exits 3 icelcd-check t.vcd
    mv out wanted
    { vcd2fst t.vcd '$(t).fst' && vcd2fst -c t.vcd packed.fst && vcd2lxt2 t.vcd t.lxt2 && vcd2vzt t.vcd t.vzt; } >log 2>&1
    gzip -k t.vcd
    for file in '$(t).fst' packed.fst t.lxt2 t.vzt t.vcd.gz; do
        exits 3 icelcd-check "$file"
        diff wanted out || fail "$file differs"
    done
    exits 3 icelcd-check - <packed.fst
    cat packed.fst | refused 'not from a pipe' -
    head -c 400 '$(t).fst' >cut.fst
    refused fst2vcd cut.fst
}

# A tidy trace from a converter that then fails must not pass for the whole file.
test_a_converter_that_is_missing_fails_or_hangs_is_named() {
    trace $init $hi >t.vcd
    vcd2fst t.vcd t.fst
    exits 1 env PATH=/nowhere "$build/bin/icelcd-check" t.fst
    holds err 'install the package gtkwave'
    PATH=$PWD:$PATH
    printf '#!/bin/sh\ncat t.vcd; echo "bad block" >&2; exit 1\n' >fst2vcd
    chmod +x fst2vcd
    refused 'fst2vcd cannot read it: bad block' t.fst
    for hang in 'exec sleep 60' 'exec sleep 60 >&-'; do
        printf '#!/bin/sh\ncat t.vcd; %s\n' "$hang" >fst2vcd
        refused 'did not finish within 100 ms' t.fst --timeout-ms 100
    done
}

test_any_other_format_is_refused_with_a_way_to_convert_it() {
    for kind in 'sal/Logic 2' 'ghw/--vcd' 'WLF/wlf2vcd' 'bin/sigrok-cli -I'; do
        printf 'PK\3\4\0\0\1\2' >"t.${kind%%/*}"
        refused "${kind#*/}" "t.${kind%%/*}"
    done
    refused 'no VCD' /dev/zero
}

run_tests
