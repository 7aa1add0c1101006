#!/usr/bin/env bash
# Publishes pnwsgd and times it against xmllint, sqlite3 and sftp. Arguments name the cases to run; see docs/performance.md.
set -euo pipefail
cd "$(dirname "$0")/.."

for tool in xmllint sqlite3 sftp /usr/sbin/sshd /usr/bin/time; do
  command -v "$tool" >/dev/null || { echo "$tool is missing. On Debian: apt-get install libxml2-utils sqlite3 openssh-server time" >&2; exit 2; }
done

work=$(mktemp -d "${TMPDIR:-/var/tmp}/pnwsgd-benchmark-XXXXXX")
trap 'rm -rf "$work"' EXIT
dotnet publish Pnwsgd.Loader --configuration Release --output "$work/pnwsgd" --verbosity quiet -p:UseSharedCompilation=false
dotnet build benchmarks --configuration Release --output "$work/benchmarks" --verbosity quiet -p:UseSharedCompilation=false >/dev/null
dotnet "$work/benchmarks/Pnwsgd.Benchmarks.dll" "$work/pnwsgd/pnwsgd" "$work/files" "$@"
