# Bash completion for enhancer(1). The options come from the program's own help.
_enhancer() {
  local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} choices
  if ((COMP_CWORD == 1)); then
    choices='live status set demo denoise classify train devices latency check-config virtual-mic virtual-speaker prepare --help --version'
  elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == --method ]]; then
    choices='auto online hmm supervised'
  elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == --latency ]]; then
    choices='high normal low lowest'
  elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == --voices ]]; then
    choices='all nearest'
  elif [[ $command == denoise && ${COMP_WORDS[COMP_CWORD - 1]} == --format ]]; then
    choices='wav flac aiff mp3 ogg opus m4a mp4 mov mkv webm'
  elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == --encoding ]]; then
    choices='u8 s16 s24 s32 f32 mulaw alaw'
  elif [[ $word == -* && $command =~ ^(live|status|set|demo|denoise|classify|train|latency|virtual-mic|virtual-speaker)$ ]]; then
    choices=$("$1" "$command" --help | grep -oE -- '--[a-z][a-z-]+' | sort -u)
  elif [[ $command == train ]] && ((COMP_CWORD == 2)); then
    choices='speech noise sound'
  fi
  mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word")
}
complete -o default -F _enhancer enhancer
