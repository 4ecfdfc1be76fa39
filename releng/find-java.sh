# shellcheck shell=sh
# Sourced by the launchers: finds Java, and starts Calib's jar on it.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null 2>&1; then
  echo "calib: Java was not found${JAVA_HOME:+ in $JAVA_HOME}. Install Java 17 or later, or set JAVA_HOME." >&2
  exit 2
fi

# Java reads arguments and file names in the locale's encoding, and the C locale has no Greek.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX)
    if [ "$(uname)" = Darwin ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
    ;;
esac

java_options="-XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable -Dguice_bytecode_gen_option=DISABLED"

# archive_classes JAR ARCHIVE MODEL: records the classes of one run, which halves the start-up time.
archive_classes() {
  scratch=$(mktemp -d)
  # shellcheck disable=SC2086
  "$java" $java_options -XX:ArchiveClassesAtExit="$2.$$" -jar "$1" run "$3" --out "$scratch" >/dev/null 2>&1 </dev/null &&
    mv -f "$2.$$" "$2" 2>/dev/null || rm -f "$2.$$"
  rm -rf "$scratch"
}

# launch JAR ARCHIVE ARGUMENT...
launch() {
  jar=$1
  archive=$2
  shift 2
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; else terminal=false; fi
  if [ -f "$archive" ]; then set -- -XX:SharedArchiveFile="$archive" -jar "$jar" "$@"; else set -- -jar "$jar" "$@"; fi
  # shellcheck disable=SC2086
  exec "$java" $java_options -Dcalib.terminal=$terminal ${CALIB_JAVA_OPTS:-} "$@"
}
