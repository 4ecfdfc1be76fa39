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

# Where Linux gives huge pages on request, they spare a short run most of its page faults.
if { read -r huge_pages </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null; then
  case $huge_pages in *"[madvise]"*) java_options="$java_options -XX:+UseTransparentHugePages" ;; esac
fi

# archive_classes JAR ARCHIVE EXAMPLES: records the classes of one run, which halves the start-up time.
# The archive is static, since Java 17 leaves the old class files of some libraries out of a dynamic one.
archive_classes() {
  scratch=$(mktemp -d)
  # shellcheck disable=SC2086
  {
    "$java" $java_options -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$scratch/classes" -jar "$1" \
      run "$3/steel-beams.calib" "$3/girder.calib" --out "$scratch" &&
      "$java" $java_options -Xshare:dump -XX:SharedClassListFile="$scratch/classes" -XX:SharedArchiveFile="$2.$$" -cp "$1" &&
      mv -f "$2.$$" "$2"
  } >/dev/null 2>&1 </dev/null || rm -f "$2.$$"
  rm -rf "$scratch"
}

# launch JAR ARCHIVE ARGUMENT...
launch() {
  jar=$1
  archive=$2
  shift 2
  # On few cores, Java's optimising compiler costs a short command more than it gives.
  case ${1:-} in
    lsp) ;;
    run)
      java_options="$java_options -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000"
      java_options="$java_options -XX:Tier4CompileThreshold=150000"
      ;;
    *) java_options="$java_options -XX:TieredStopAtLevel=1" ;;
  esac
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; else terminal=false; fi
  if [ -f "$archive" ]; then set -- -XX:SharedArchiveFile="$archive" -jar "$jar" "$@"; else set -- -jar "$jar" "$@"; fi
  # shellcheck disable=SC2086
  exec "$java" $java_options -Dcalib.terminal=$terminal ${CALIB_JAVA_OPTS:-} "$@"
}
