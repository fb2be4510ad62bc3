#!/bin/sh
# dashboard.sh [SECONDS [TITLE]]: a music player's screen for a 20x4, for the length of one track.
# With no board: icelcd-sim --view --grey -- sh dashboard.sh
set -eu
length=${1:-240}
title=${2:-Suite bergamasque: III. Clair de lune}

# The board keeps these three moving by itself, even after this script has ended.
icelcd clear
icelcd play --at 0,0 --width 6 --grey "$(dirname "$0")/logo.png"
icelcd print --at 0,7 --scroll -- "$title"
icelcd print --at 1,7 --height 1 --page-ms 2000 Debussy 'Piano, 1905'

# Each update changes only its own box, and disturbs none of them.
for second in $(seq "$length"); do
    date +%T | icelcd print --at 2,7 --align right
    icelcd bar --at 3,7 $((100 * second / length))
    sleep 1
done
