#!/usr/bin/env bash
# Times JarVerifier against jarsigner -verify on the JDK in JAVA_HOME.
# Usage: verify-jar.sh ENTRIES BYTES_PER_ENTRY
set -euo pipefail
entries=${1:?the number of entries} bytes=${2:?the size of each entry}
cd "$(dirname "$0")/.."

mvn -B -q -Dquick -pl benchmarks -am package >&2

bin=${JAVA_HOME:+$JAVA_HOME/bin/}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
path=provider/target/porifera.jar:pki/target/porifera-pki.jar:benchmarks/target/classes
ours=("${bin}java" -Xmx256m -cp "$path" org.porifera.benchmarks.JarTiming "$work/a.jar" "$work/a.cer")
"${ours[@]}" "$entries" "$bytes"

# Prints the median wall time of three fresh JVMs. jarsigner also exits 0 for an unsigned JAR.
measure() {
  local TIMEFORMAT=%R
  : >"$work/times"
  for _ in 1 2 3; do
    { time "${@:2}" >"$work/log" 2>&1 || true; } 2>>"$work/times"
    grep -q 'jar verified\.' "$work/log" || { cat "$work/log" >&2; exit 1; }
  done
  echo "$1: $(sort -n "$work/times" | sed -n 2p) s"
}

measure JarVerifier "${ours[@]}"
measure jarsigner "${bin}jarsigner" -J-Duser.language=en -verify "$work/a.jar"
