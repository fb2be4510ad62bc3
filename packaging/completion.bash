# Bash completion for icelcd, icelcd-sim and icelcd-check. Names come from each program's --help.

_icelcd_offer() { mapfile -t COMPREPLY < <(compgen -W "$1" -- "$current"); }

_icelcd_offer_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$current")
}

_icelcd_help() { "$program" "$@" --help 2>/dev/null; }

# The options that a help text on standard input lists with this indent.
_icelcd_options() { sed -nE "s/^ {$1}(--[a-z0-9-]+)(, (--[a-z]+))?.*/\1 \3/p"; }

_icelcd_commands() { _icelcd_help | sed -nE 's/^  ([a-z]+) .*/\1/p'; }

# The values of an option whose help is "a, b or c", or gives examples after "such as".
_icelcd_choices() {
    _icelcd_help | sed -nE "s/^  $1( [A-Zx]+)? +(.*such as )?//p" | sed -E 's/ or [A-Z].*//; s/,| or / /g'
}

_icelcd_offer_values() {
    case $1 in
    --module | --wiring | --size | --rom | --backpack | --i2c-khz | --board)
        _icelcd_offer "$(_icelcd_choices "$1")"
        ;;
    esac
}

# What follows `icelcd config`.
_icelcd_config() {
    case $previous in
    config | --system) _icelcd_offer 'set unset' ;;
    set | unset) _icelcd_offer "$(_icelcd_help | _icelcd_options 2 | sed '/--help/d; s/^--//')" ;;
    *) _icelcd_offer_values "--$previous" ;;
    esac
}

# Completes the value of the option before the cursor; false if there is no such option.
_icelcd_value() {
    case $previous in
    --screen | --png | --gif | --trace | --link | --flash | --expect) _icelcd_offer_files ;;
    --charset) _icelcd_offer 'text a00' ;;
    --align) _icelcd_offer 'left centre right' ;;
    --levels | --threshold) _icelcd_offer 'auto' ;;
    --since) _icelcd_offer 'frame key' ;;
    --width) _icelcd_offer 'rest' ;;
    --backlight) _icelcd_offer 'on off' ;;
    --wrap) _icelcd_offer 'word' ;;
    --fit) _icelcd_offer 'contain cover stretch' ;;
    --programmer) _icelcd_offer 'openFPGALoader iceprog' ;;
    --fault)
        compopt -o nospace 2>/dev/null
        _icelcd_offer "$(_icelcd_help | sed -nE '/^Faults/,$s/^  ([a-z-]+=?).*/\1/p')"
        ;;
    --help | --version) ;;
    --?*)
        _icelcd_offer_values "$previous"
        ! _icelcd_help | grep -qE -- "^ +$previous  " || _icelcd_is_setting "$previous"
        ;;
    *) false ;;
    esac
}

# icelcd's help shows no name for a setting's value, though each takes one.
_icelcd_is_setting() { [[ ${program##*/} == icelcd ]] && _icelcd_help | grep -q -- "^  $1 "; }

_icelcd_command_line() {
    local command='' word commands
    commands=$(_icelcd_commands)
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ -z $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then command=$word; fi
    done

    if [[ $current == -* ]]; then
        _icelcd_offer "$(_icelcd_help | _icelcd_options 2)
            ${command:+$(_icelcd_help "$command" | _icelcd_options 6)}"
        return
    fi
    case $command in
    '') _icelcd_offer "$commands" ;;
    backlight) _icelcd_offer 'on off' ;;
    config) _icelcd_config ;;
    cursor) _icelcd_offer 'on off blink both' ;;
    idle) _icelcd_offer 'off' ;;
    demo) _icelcd_offer 'banner plasma cube spectrum dashboard' ;;
    play) _icelcd_offer_files ;;
    esac
}

# What follows icelcd-sim's -- is a command line of its own. False if the cursor is before that.
_icelcd_inner_command() {
    local at
    for ((at = 1; at < COMP_CWORD; at++)); do
        [[ ${COMP_WORDS[at]} == -- ]] || continue
        if declare -F _command_offset >/dev/null; then
            _command_offset $((at + 1))
        elif ((at + 1 == COMP_CWORD)); then
            mapfile -t COMPREPLY < <(compgen -c -- "$current")
        else
            _icelcd_offer_files
        fi
        return 0
    done
    return 1
}

_icelcd() {
    local program=${1/#\~\//$HOME/} current=$2 previous=$3
    COMPREPLY=()
    # Bash splits --size=16x2 into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}

    if [[ ${program##*/} == icelcd-sim ]] && _icelcd_inner_command; then return; fi
    if _icelcd_value; then return; fi
    case ${program##*/}:$current in
    icelcd:*) _icelcd_command_line ;;
    icelcd-sim:* | *:-*) _icelcd_offer "$(_icelcd_help | _icelcd_options 2)" ;;
    *) _icelcd_offer_files ;;
    esac
}

complete -F _icelcd icelcd icelcd-sim icelcd-check
