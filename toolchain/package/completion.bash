# shellcheck shell=bash
# The options come from the program's own help, and so are never out of date.
_hecaton() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
  if ((COMP_CWORD == 1)); then
    choices="run cc as disasm machines sweep --help --version"
  elif [[ $before == --machine || $before == machines ]]; then
    choices=$("$1" machines | cut -d' ' -f1)
  elif [[ $word == -* && ${COMP_WORDS[1]} != cc ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help | grep -oE -- '--[a-z-]+' | sort -u)
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _hecaton hecaton
