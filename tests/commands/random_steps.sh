#!/bin/sh
# random_steps.sh SEED COUNT: runs random drawing commands on the board, and fails unless each one
# keeps to its box, warns only of its own text, and changes nothing when it is repeated.
#
# Together they need at most eight glyphs, so no cell may lose its slot. Moving parts are so slow
# that they stay on their first step. ../shown_dots must have been built.
set -eu
state=$1
count=$2
columns=${ICELCD_SIZE%x*}
rows=${ICELCD_SIZE#*x}
printf 'YUV4MPEG2 W1 H1 F1:60 Cmono\nFRAME\n\0' >still
printf 'YUV4MPEG2 W1 H1 F1:60 Cmono\nFRAME\n\0FRAME\n\377' >clip

# Sets `number` to one from 0 to $1 - 1, the same in every shell.
roll() {
    state=$(((state * 75 + 74) % 65537))
    number=$((state / 7 % $1))
}

# Sets `text` to one of the arguments.
pick() {
    roll $#
    shift $number
    text=$1
}

# Sets `command`, and the box that it may change. No ROM or font has 漢, which gets a warning.
choose_step() {
    roll $((columns - 5)) && column=$number
    roll 4 && width=$((3 + number))
    roll $((rows - 1)) && row=$number
    pick plain Ж1 7€ 漢
    height=2
    box="--at $row,$column --width $width"
    roll 14
    case $number in
    0) command="print $box --height 2 $text" ;;
    1) command="print $box --height 2 --page-ms 60000 $text 2 3" ;;
    2) command="digits $box --height 2 --align right $width" ;;
    3) command="play $box --height 2 --fit stretch still" ;;
    4) command="play $box --height 2 --fit stretch --loop --detach clip" ;;
    5) command="bar --at $row,$column --height 2 50" width=1 ;;
    *)
        height=1
        roll $rows && row=$number
        box="--at $row,$column --width $width"
        roll 8
        case $number in
        0) command="print $box --align centre $text" ;;
        1 | 2) command="print $box --scroll --pause-ms 60000 $text-and-more" ;;
        3) command="bar $box $((100 / width + 40 / width))" ;;
        4) command="spark $box 9,n/a,0" ;;
        5) command="glyph --at $row,$column 7 21 10 21" width=1 ;;
        6) pick "backlight $column" "cursor --at $row,$column on" && command=$text width=0 ;;
        7) pick 'idle 600 gone' 'idle 600 --since key' && command=$text width=0 ;;
        esac
        ;;
    esac
}

complain() {
    echo "step $step, icelcd $command: $1" >&2
    exit 1
}

cells_outside_box() {
    awk "NF == 3 && (\$1 < $row || \$1 >= $row + $height || \$2 < $column || \$2 >= $column + $width)" "$1"
}

icelcd clear
../shown_dots >before
changed_count=0
for step in $(seq "$count"); do
    choose_step
    icelcd $command 2>said || complain "$(cat said)"
    case $command in
    *漢*) grep -q 'warning: 1 character was' said || complain "warned wrongly: $(cat said)" ;;
    *) [ ! -s said ] || complain "$(cat said)" ;;
    esac
    ../shown_dots >after
    [ "$(cells_outside_box before)" = "$(cells_outside_box after)" ] ||
        complain "changed cells outside its box: $(diff before after)"
    [ "$width" -gt 0 ] || cmp -s before after || complain 'stopped a moving part'
    icelcd $command 2>said-again
    ../shown_dots | cmp -s after - || complain 'changed the screen when repeated'
    cmp -s said said-again || complain "said otherwise when repeated: $(cat said-again)"
    cmp -s before after || changed_count=$((changed_count + 1))
    mv after before
done
[ $changed_count -gt $((count / 2)) ] || complain "only $changed_count steps drew anything"
