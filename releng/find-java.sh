# shellcheck shell=sh
# Sourced by the launchers: finds Java, and starts Calib's jar on it.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null 2>&1; then
  echo "calib: Java was not found${JAVA_HOME:+ in $JAVA_HOME}. Install Java 17 or later, or set JAVA_HOME." >&2
  exit 2
fi

# Java reads arguments and file names in the locale's encoding. It falls back to the C locale, which
# has no Greek, if any part of the locale is not installed.
for candidate in "${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}" C.UTF-8 en_US.UTF-8 ""; do
  case $candidate in C | POSIX) continue ;; esac
  case $(env LC_ALL="$candidate" locale charmap 2>/dev/null) in
    "" | ANSI_X3.4* | *ASCII) ;;
    *) break ;;
  esac
done
export LC_ALL="${candidate:-C.UTF-8}"

java_options="-XX:-UsePerfData -Xlog:disable"

# The serial collector starts soonest, but Java refuses to start with two. A file of options may name one.
case "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${CALIB_JAVA_OPTS:-}" in
  *Use*GC* | *AggressiveHeap* | *@* | *OptionsFile* | *Flags=*) ;;
  *) java_options="$java_options -XX:+UseSerialGC" ;;
esac

# archive_classes JAR ARCHIVE EXAMPLES: records the classes of a run and a check, which halves the start-up time.
# The archive is static, since Java 17 leaves the old class files of some libraries out of a dynamic one.
# A lambda of such an old interface would keep that, and all that implements it, out of the archive.
# It works in the folder ARCHIVE.work, and does nothing while that exists.
archive_classes() {
  scratch=$2.work
  mkdir "$scratch" 2>/dev/null || return 0
  # shellcheck disable=SC2086
  {
    "$java" $java_options -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$scratch/classes" -jar "$1" \
      run "$3/steel-beams.calib" "$3/girder.calib" --out "$scratch" &&
      "$java" $java_options -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$scratch/more" -jar "$1" check "$3/steel-beams.calib" &&
      awk '/^@lambda-proxy.*picocli/ { next } NR == FNR { seen[$0]; print } !($0 in seen)' \
        "$scratch/classes" "$scratch/more" >"$scratch/kept" &&
      "$java" $java_options -Xshare:dump -XX:SharedClassListFile="$scratch/kept" -XX:SharedArchiveFile="$scratch/archive" -cp "$1" &&
      mv -f "$scratch/archive" "$2"
  } >/dev/null 2>&1 </dev/null || : >"$2.failed"
  rm -rf "$scratch"
}

# launch JAR ARCHIVE ARGUMENT...
launch() {
  jar=$1
  archive=$2
  shift 2
  # On few cores, Java's optimising compiler, or a second quick one, costs a short command more than it gives.
  case ${1:-} in
    lsp) ;;
    run)
      java_options="$java_options -XX:Tier4InvocationThreshold=400000 -XX:Tier4MinInvocationThreshold=40000"
      java_options="$java_options -XX:Tier4CompileThreshold=2000000 -XX:Tier4BackEdgeThreshold=2000000"
      # Code that counts its branches, calls and types is slow, and a run ends before that repays itself.
      java_options="$java_options -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:TypeProfileLevel=0"
      java_options="$java_options -XX:-C1ProfileBranches -XX:-C1ProfileCheckcasts -XX:-C1ProfileCalls -XX:-C1ProfileInlinedCalls"
      java_options="$java_options -XX:Tier3BackEdgeThreshold=7000 -XX:Tier3InvokeNotifyFreqLog=14 -XX:Tier3BackedgeNotifyFreqLog=17"
      ;;
    *) java_options="$java_options -XX:TieredStopAtLevel=1 -XX:CICompilerCount=1" ;;
  esac
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; else terminal=false; fi
  if [ -f "$archive" ]; then set -- -XX:SharedArchiveFile="$archive" -jar "$jar" "$@"; else set -- -jar "$jar" "$@"; fi
  # shellcheck disable=SC2086
  exec "$java" $java_options -Dcalib.terminal=$terminal ${CALIB_JAVA_OPTS:-} "$@"
}
