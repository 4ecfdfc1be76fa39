# shellcheck shell=sh
# Sourced by the tests of whole commands. They run after the build, in a scratch folder.
set -eu
# shellcheck disable=SC2034
root=$(CDPATH='' cd "$(dirname "$0")/../.." && pwd)
suite=$(basename "$0" .test)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
passed=0

# run COMMAND...: keeps its output in $work/out and $work/err, and its exit status in $status.
run() {
  # shellcheck disable=SC2034
  "$@" >"$work/out" 2>"$work/err" </dev/null && status=0 || status=$?
}

# check DESCRIPTION TEST...
check() {
  description=$1
  shift
  if ! "$@"; then
    echo "$suite: FAILED: $description" >&2
    tail -n 60 "$work/out" "$work/err" >&2
    exit 1
  fi
  passed=$((passed + 1))
}

says() { cat "$work/out" "$work/err" | grep -q -- "$1"; }
not() { ! "$@"; }
finish() { echo "$suite: $passed passed, 0 failed"; }
