# Bash completion for endcover and endcover-cli. Options and examples come from the programs.

# Adds those of the words that start with the first argument.
_endcover_words() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "${*:2}" -- "$1")
}

# Adds folders, and files that have one of the given extensions.
_endcover_files() {
    local path extension
    compopt -o filenames 2>/dev/null
    while IFS= read -r path; do
        for extension in "${@:2}"; do
            if [[ -d $path || ${path,,} == *."$extension" ]]; then
                COMPREPLY+=("$path")
                break
            fi
        done
    done < <(compgen -f -- "$1")
}

# Completes the last layer of a list.
_endcover_layers() {
    local layers=(boxes filler holes cells initial stage_ends stage_enclosures field streamlines
        nullclines switches separatrices equilibria swept trajectories samples claims
        counterexamples outcomes)
    _endcover_words "$1" "${layers[@]/#/${1%"${1##*,}"}}"
}

_endcover() {
    local program=$1 word=$2 option=$3
    # Bash takes --method=tube for three words.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    case $option in
    --algorithm) _endcover_words "$word" boundary end enclose single ;;
    --method) _endcover_words "$word" polynomial tube lohner direct ;;
    --compare) _endcover_words "$word" boundary end enclose single polynomial tube lohner direct none ;;
    --transform | --equations | --guarantee | --equal-scales | --time-plots) _endcover_words "$word" on off ;;
    --legend) _endcover_words "$word" on off above below right inside {top,bottom}-{left,right} ;;
    --type-size | --line-width) _endcover_words "$word" auto ;;
    --precision) _endcover_words "$word" auto 53 128 256 1024 4096 16384 ;;
    --format) _endcover_words "$word" summary json csv ;;
    --color-by) _endcover_words "$word" time cell face depth width ;;
    --show | --hide) _endcover_layers "$word" ;;
    --view) _endcover_words "$word" fit ;;
    --inset) _endcover_words "$word" none ;;
    --size | --dpi | --axes | --inset-at | --x-label | --y-label | --frames) ;;
    -o | --output) _endcover_files "$word" json csv svg pdf png ;;
    --time | --eps | --set | --init | --point | --project | --threads | --max-seconds | --max-boxes) ;;
    *)
        if [[ $word == -* ]]; then
            _endcover_words "$word" "$("$program" --help 2>/dev/null | grep -oE -- '--[a-z-]+' | sort -u)"
        else
            _endcover_words "$word" "$("${program%-cli}-cli" --list-examples 2>/dev/null | cut -d ' ' -f 1)"
            _endcover_files "$word" ode svg
        fi
        ;;
    esac
}

complete -F _endcover endcover endcover-cli
