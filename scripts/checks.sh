# shellcheck shell=bash
# How the scripts named check-* report.

passed=0
failed=0
export finished=0

# Runs a command, and counts and prints its result under a description.
check() {
  if "${@:2}"; then
    passed=$((passed + 1))
    echo "ok      $1"
  else
    failed=$((failed + 1))
    echo "FAILED  $1"
  fi
}

# Repeats a command until it succeeds, for at most some seconds.
within() {
  local end=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < end)) || return 1
    sleep "${poll_seconds:-1}"
  done
}

fails() {
  ! "$@"
}

finish() {
  finished=1
  echo "$passed passed, $failed failed"
  ((failed == 0))
}
