# shellcheck shell=bash
# Bash completion for sgb. It asks sgb itself for the words.
_sgb() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local sgb=${COMP_WORDS[0]} command_at=1 words=
    local -x SGB_LANG=en
    # --lang may stand before the command. Bash splits --lang=pt into three words.
    if [[ ${COMP_WORDS[1]} == --lang ]] && ((COMP_CWORD > 1)); then
        command_at=3
        [[ ${COMP_WORDS[2]} == = ]] && command_at=4
    fi
    local command=${COMP_WORDS[command_at]}
    if [[ $previous == --lang ]] || ((COMP_CWORD < command_at)); then
        words='pt en'
    elif ((COMP_CWORD == command_at)) && [[ $word == -* ]]; then
        words='--help --lang --version'
    elif ((COMP_CWORD == command_at)); then
        words=$("$sgb" --help | awk '/^  [a-z]/ { print $1 }')
    elif [[ $word == -* ]]; then
        words=$("$sgb" help "$command" 2>/dev/null | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -e '--.*')
    else
        case $previous in
        --from | --to) words=$("$sgb" list systems | awk 'NR > 1 { print $1 }') ;;
        --via) words=$("$sgb" list transformations | awk 'NR > 1 { print $1 }') ;;
        explain) words=$("$sgb" list | awk '/^[a-z]/ { print $1 }') ;;
        --format) words='ntv2 gtiff proj wkt projjson towgs84' ;;
        --output-format) words='same csv excel geojson anp' ;;
        --resampling) words='nearest bilinear cubic cubicspline lanczos average mode' ;;
        --model) words='translation molodensky helmert7 badekas' ;;
        db) words='install remove sql' ;;
        qgis) words='package install remove' ;;
        run | --portable) words=$(compgen -c -- "$word") ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _sgb sgb
