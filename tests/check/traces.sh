# Sourced by the checker's tests, to make traces.

# Reset by instruction into 4 bits and two lines, then the display on.
init='i3 wait=4100000 i3 wait=100000 i3 i2 i2 i8 i0 iC'
hi='d4 d8 d6 d9'
inputs=$root/tests/check/inputs

# trace STEP...: a VCD in nanoseconds of a 4-bit bus with R/W. The steps are iX, dX and sX for one
# strobe of an instruction, data or a status read with hex digit X on the lines, and pulse=NS and
# gap=NS for the time that E is high and low from then on, and wait=NS for one more pause. With
# e=2 the strobes go to a signal with the code 2, and with e=!2 to both.
trace() {
    cat <<'END'
$version Icarus Verilog $end
$timescale 1 ns $end
$scope module top $end
$var wire 1 ! e $end
$var wire 1 " rs $end
$var wire 1 % rw $end
$var wire 1 & d4 $end
$var wire 1 ' d5 $end
$var wire 1 ( d6 $end
$var wire 1 ) d7 $end
$upscope $end
$enddefinitions $end
#0
0!
END
    printf '%s\n' $* | awk -F= '
        BEGIN { time["pulse"] = 1000; time["gap"] = 100000; time["e"] = "!" }
        function edge(at, level,  codes) {
            codes = time["e"]
            gsub(/./, level "&\n", codes)
            printf "#%d\n%s", at, codes
        }
        $1 == "wait" { now += $2; next }
        NF == 2 { time[$1] = $2; next }
        {
            nibble = index("0123456789ABCDEF", substr($0, 2)) - 1
            printf "#%d\n%d\"\n%d%%\n", now + time["gap"] / 2, /^d/, /^s/
            for (bit = 0; bit < 4; bit++) printf "%d%c\n", int(nibble / 2 ^ bit) % 2, 38 + bit
            now += time["gap"]
            edge(now, 1)
            edge(now + time["pulse"], 0)
            now += time["pulse"]
        }'
}

# backpack_trace ADDRESS HALF_PERIOD_NS STEP...: iX, dX, sX and wait=NS as above, through a backpack. rs=N, e=N
# and data=N give the worth of those pins in its port, register=N is sent before each strobe's
# bytes, and N,N is a transaction of two bytes.
backpack_trace() {
    printf '%s\n' '$timescale 1 ns $end $var wire 1 c SCL $end $var wire 1 d SDA $end' \
        '$enddefinitions $end #0 1c 1d'
    i2c_address=$(($1))
    half_period=$2
    shift 2
    printf '%s\n' $* | awk -v address=$i2c_address -v half="$half_period" '
        function set(wait, change) { now += wait; printf "#%d %s\n", now, change }
        function clock(level) { set(half / 2 + 1, level "d"); set(half / 2, "1c"); set(half, "0c") }
        function send(byte, is_refused,  bit) {
            for (bit = 7; bit >= 0; bit--) clock(int(byte / 2 ^ bit) % 2)
            clock(is_refused + 0)
        }
        function transact(list,  bytes, count, at) {
            set(half, "0d"); set(half, "0c")
            count = split(address * 2 " " list, bytes, "[ ,]+")
            for (at = 1; at <= count; at++) send(bytes[at])
            set(half, "1c"); set(half, "1d")
        }
        function fetch(byte) {
            set(half, "0d"); set(half, "0c")
            send(address * 2 + 1); send(byte, 1)
            set(half / 2, "0d"); set(half / 2 + 1, "1c"); set(half, "1d")
        }
        BEGIN { FS = "="; pin["rs"] = 1; pin["e"] = 4; pin["data"] = 16 }
        $1 == "wait" { now += $2; next }
        NF == 2 { pin[$1] = $2; next }
        /^s/ {
            transact("242 246"); fetch((index("0123456789ABCDEF", substr($0, 2)) - 1) * 16 + 6)
            transact(242); next
        }
        /,/ { transact($0); next }
        {
            port = (index("0123456789ABCDEF", substr($0, 2)) - 1) * pin["data"] + /^d/ * pin["rs"]
            transact(pin["register"] " " port " " (port + pin["e"]) " " port)
        }'
}

# shows ROW [ARGUMENT]...: t.vcd passes the check and its screen starts with this row.
shows() {
    row=$1
    shift
    exits 0 icelcd-check "$@" t.vcd
    rows_are out "$row"
}
