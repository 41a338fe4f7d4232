# Completion of attoc's command line for bash. attoc itself lists its options and their values.

_attoc() {
  # bash splits words at '=', so take the whole word from the line.
  local word=${COMP_LINE:0:COMP_POINT}
  word=${word##* }
  COMPREPLY=()
  [[ $word == -* ]] || return 0

  mapfile -t COMPREPLY < <("$1" --autocomplete="$word" 2>/dev/null)
  if [[ $word == *=* && $COMP_WORDBREAKS == *=* ]]; then
    COMPREPLY=("${COMPREPLY[@]#*=}")
  elif [[ ${COMPREPLY[*]} == *= ]]; then
    compopt -o nospace 2>/dev/null
  fi
  return 0
}

# Where that offers nothing, bash offers the names of files.
complete -o default -F _attoc attoc
