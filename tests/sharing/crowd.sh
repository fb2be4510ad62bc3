#!/bin/bash
# crowd.sh ROUNDS: in each round twenty commands write one cell each at once, and some are killed.
RANDOM=1
letters=ABCDEFGHIJKLMNOPQRSTUVWXYZ
row=$(../top_row)
killed=0

for ((round = 0; round < $1; round++)); do
    letter=${letters:round % 26:1}
    for column in {0..19}; do
        icelcd print --at "0,$column" "$letter" &
        writers[column]=$!
    done
    for _ in 1 2 3 4; do
        sleep "0.0$((RANDOM % 5))"
        kill -9 "${writers[RANDOM % 20]}"
    done 2>/dev/null
    pattern=
    for column in {0..19}; do
        wait "${writers[column]}" 2>/dev/null
        case $? in
        0) pattern+=$letter ;;
        137) pattern+="[$letter${row:column:1}]" && ((++killed)) ;;
        *) echo "round $round: writer $column failed" && exit 1 ;;
        esac
    done
    row=$(../top_row)
    # shellcheck disable=SC2053
    [[ $row == $pattern ]] || { echo "round $round: '$row' is not '$pattern'" && exit 1; }
done
echo "$1 rounds, $killed killed"
