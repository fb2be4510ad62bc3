#!/bin/sh
# rtl_list.sh FOLDER: print rtl/icelcd.f for a copy of rtl/ in FOLDER, with whole paths.
set -eu
echo "// Every portable source and the include path, for Icarus's -c or Verilator's -f."
printf '+incdir+%s\n' "$1"
grep '\.v$' "$(dirname "$0")/../rtl/icelcd.f" | while read -r source; do
    printf '%s/%s\n' "$1" "$source"
done
