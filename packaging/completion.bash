# shellcheck shell=bash
# Completion for igh's programs. The commands and options come from their own --help.

_igh() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} program=("$1") choices=
    if [[ ${1##*/} == igh && $COMP_CWORD == 1 ]]; then
        choices=$("$1" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')
    elif [[ $word == -* ]]; then
        [[ ${1##*/} != igh ]] || program+=("${COMP_WORDS[1]}")
        choices=$("${program[@]}" --help-all 2>/dev/null | sed -n 's/^  \(-. \[ \)\?\(--[a-z-]*\).*/\2/p')
    else
        case $before in
        --space) choices="cell computational dag $(igh spaces -q | sed '1d; s/ .*//')" ;;
        --invariant) choices=$(igh invariants -q | sed '1d; s/ .*//') ;;
        --same) choices='wiring dataflow' ;;
        --from | --to) choices=$(igh convert "$before" '?' 2>&1 | sed 's/.*choose from//; s/,//g') ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _igh igh igh-verify igh-adversary igh-rounds igh-scoreboard igh-reproduce
