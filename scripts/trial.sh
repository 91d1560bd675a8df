# shellcheck shell=bash
# Runs one of the long trials of tools/trials against ./crosspatch.

trial() {
  local root class_path folder status=0
  root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/..")
  # shellcheck source=scripts/setup.sh
  source "$root/scripts/setup.sh"
  install_missing sip-tester
  class_path=$(trials_class_path "$root")
  "$root/crosspatch" --version

  folder=$(mktemp -d -t crosspatch-trial.XXXXXX)
  # The quick compiler alone, so that the far ends leave the processors to the gateway.
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -Xmx1g -cp "$class_path" \
    -Dcrosspatch.launcher="$root/crosspatch" -Dcrosspatch.folder="$folder" \
    org.crosspatch.trials.scale.Trial "$@" || status=$?
  if ((status == 1)); then
    say "The logs are kept in $folder."
  else
    rm -rf "$folder"
  fi
  return "$status"
}
