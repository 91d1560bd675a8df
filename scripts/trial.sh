# shellcheck shell=bash
# Runs one of the long trials of gateway/src/test/java/org/crosspatch/gateway/trial against ./crosspatch.

trial() {
  local root folder status=0
  root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/..")
  # shellcheck source=scripts/setup.sh
  source "$root/scripts/setup.sh"
  install_missing sip-tester
  "$root/crosspatch" --version

  local bin=${JAVA_HOME:+$JAVA_HOME/bin/} tests=$root/gateway/src/test jar=$root/gateway/target/crosspatch.jar
  folder=$(mktemp -d -t crosspatch-trial.XXXXXX)
  "${bin}javac" -proc:none -cp "$jar" -d "$folder/classes" "$tests"/java/org/crosspatch/gateway/trial/*.java
  # The quick compiler alone, so that the far ends leave the processors to the gateway.
  "${bin}java" -XX:TieredStopAtLevel=1 -Xmx1g -cp "$folder/classes:$tests/resources:$jar" \
    -Dcrosspatch.launcher="$root/crosspatch" -Dcrosspatch.folder="$folder" \
    org.crosspatch.gateway.trial.Trial "$@" || status=$?
  if ((status == 1)); then
    say "The logs are kept in $folder."
  else
    rm -rf "$folder"
  fi
  return "$status"
}
