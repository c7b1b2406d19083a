# Commands, options and models come from the program itself, so that this file cannot fall behind.
_iodeskctl() {
    local current=${COMP_WORDS[COMP_CWORD]} words
    if ((COMP_CWORD == 1)); then
        words=$("$1" --lang en --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]\+\) .*/\1/p')
    elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == --model ]]; then
        words=$("$1" profiles 2>/dev/null | cut -d ' ' -f 1)
    elif [[ $current == -* ]]; then
        words=$("$1" "${COMP_WORDS[1]}" --lang en --help 2>/dev/null | grep -o -- '--[a-z-]\+')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _iodeskctl iodeskctl
