#!/usr/bin/env bash
# Completion for the programs of dlpa. It reads their --help, so it knows every option that they have.

# Prints a line for each name of an option: the name, and the word for its value if it takes one.
_dlpa_options() {
    local head names name
    "$1" --help 2>/dev/null | sed -n '/^  -/{s/^  //; s/  .*//; s/\.\.\.$//; s/\[=.*//; s/^\(-[-A-Za-z]*=\).*/\1/; p;}' |
        while read -r names head; do
            for name in ${names//,/ }; do
                printf '%s %s\n' "$name" "$head"
            done
        done
}

_dlpa() {
    local program=${1/#\~/$HOME} word=$2 option=$3 name value names=()
    # Bash splits --format=js into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    COMPREPLY=()
    while read -r name value; do
        names+=("$name")
        [[ $name == "$option" && -n $value ]] || continue
        case $value in
        \{*\}) mapfile -t COMPREPLY < <(compgen -W "${value//[\{,\}]/ }" -- "$word") ;;
        DIR) compopt +o default -o dirnames 2>/dev/null ;;
        *FILE*) ;;
        *) compopt +o default 2>/dev/null ;;
        esac
        return 0
    done < <(_dlpa_options "$program")
    if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${names[*]}" -- "$word")
        [[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace 2>/dev/null
    fi
    return 0
}

complete -o default -F _dlpa dlpa dlpa-clingo dlpa-cluster dlpa-ground dlpa-inspect dlpa-solve
