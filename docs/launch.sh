# Sourced by docs/examples/run and docs/benchmarks/run.

# launch MODULE ARGUMENT...: builds docs/MODULE if its jar is missing or stale, then runs it in the caller's folder.
launch() {
  local module=$1 root jar stamp log
  shift
  root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
  jar=$root/docs/$module/target/kinetic-traffic-$module.jar
  stamp=$root/docs/$module/target/sources.checksum

  # Two commands in one pipeline must not both build.
  exec 9<"$root/pom.xml"
  flock 9 2>/dev/null || true
  if [[ ! -f $jar || ! -f $stamp || $jar -nt $stamp || $(cat "$stamp") != "$(checksum "$root")" ]]; then
    echo "Building docs/$module ..." >&2
    # Standard input may be the command's data, so Maven must not read it.
    if ! log=$(cd "$root" && mvn --batch-mode --quiet -Dmaven.test.skip \
      --projects "docs/$module" --also-make package </dev/null 2>&1); then
      echo "$log" >&2
      exit 1
    fi
    checksum "$root" >"$stamp"
  fi
  exec 9<&-
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -jar "$jar" "$@"
}

# Contents decide, not times: a reproducible jar that comes out the same keeps its old time.
checksum() {
  (cd "$1" && find pom.xml $(sed -n 's|.*<module>\(.*\)</module>.*|\1/pom.xml \1/src/main|p' pom.xml) \
    -type f -exec cksum {} + | LC_ALL=C sort | cksum)
}
