# shellcheck shell=bash
# How Java is started, by ./crosspatch and by the package's launcher alike.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

gateway_options=(
  # Speech cannot wait for a collection. Shenandoah runs concurrently, where G1 would stop it for 10 to 30 ms.
  -XX:+UseShenandoahGC -XX:-ClassUnloadingWithConcurrentMark -XX:MetaspaceSize=160m
  # The heap grows past its usual size only when it must, and gives back what an import or a flood needed for a moment.
  -Xms64m -XX:SoftMaxHeapSize=256m -Xmx1g
  # On two processors it would have one thread, which falls behind as a large configuration is read.
  -XX:ConcGCThreads=2
  # Java would write its counters to a mapped file in /tmp, and a busy disk could then hold up a collection.
  -XX:+PerfDisableSharedMem
)

# These commands are over before the optimising compiler would gain anything.
brief_options=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1)

# archive_classes JAR ARCHIVE: makes the class data sharing (CDS) archive of the classes that a start loads.
# Without the archive, or with one of other jars or another Java, a start is only slower.
archive_classes() {
  local draft=$2.$$
  rm -f "$2"
  if timeout -s KILL 120 "$java" -XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit="$draft" -jar "$1" rehearse \
    </dev/null >/dev/null 2>&1 && [[ -s $draft ]]; then
    mv -f "$draft" "$2"
  fi
  rm -f "$draft"
}

# launch JAR ARCHIVE ARGUMENT...: becomes the JVM.
launch() {
  local options=("${gateway_options[@]}") own
  [[ ! ${3:-} =~ ^(check|identities|accounts)$ ]] || options=("${brief_options[@]}")
  [[ ! -r $2 ]] || options+=(-XX:SharedArchiveFile="$2" -XX:+VerifySharedSpaces '-Xlog:cds*=off')
  read -ra own <<<"${CROSSPATCH_JAVA_OPTS:-}"

  # In the plain C locale, Java 17 can neither open nor print a name with an accent.
  [[ $(locale charmap 2>/dev/null) != ANSI* ]] || export LC_ALL=C.UTF-8
  # Otherwise the C library keeps a pool of freed memory for nearly every thread.
  export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
  exec "$java" -XX:+ExitOnOutOfMemoryError "${options[@]}" "${own[@]}" -jar "$1" "${@:3}"
}
