#!/usr/bin/env bash
# Writes Releases/VERSION.zip for ReleaseTests: a data directory with a row in every view and every outcome, and what this
# version reads from it. Run it once for each release. A released zip is never replaced.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet build "$root/Pnwsgd.Loader" --configuration Release --verbosity quiet >/dev/null
pnwsgd() { "$root/Pnwsgd.Loader/bin/Release/net10.0/pnwsgd" --config pnwsgd.json "$@"; }

cd "$work"
mkdir inbox views
echo '{ "SettleTime": "00:00:00", "Sources": { "all": { "Inbox": "inbox", "Utilities": ["*"], "AfterIntake": "Delete" } } }' > pnwsgd.json
cp "$root"/samples/{inbox,hsm}/* inbox/
quality='<ElectricPowerQualitySummary xmlns="http://naesb.org/espi"><summaryInterval><duration>60</duration><start>0</start></summaryInterval></ElectricPowerQualitySummary>'
sed "s|</UsageSummary>|&$quality|" "$root/samples/green-button/usage.xml" > inbox/AV-usage.xml
pnwsgd run --once
pnwsgd load "$root/samples/refused" "$root/samples/hsm/inventory.xml" || true
pnwsgd hsm request rollcall --sender OPS --recipient GRID >/dev/null

id_of() { sqlite3 data/pnwsgd.db "SELECT MIN(FileID) FROM Files WHERE $1"; }
pnwsgd quarantine discard "$(id_of "Outcome = 'quarantined'")"
pnwsgd withdraw "$(id_of "FileName LIKE 'MF-DataStream%'")"
pnwsgd withdraw "$(id_of "FileName LIKE 'AV-DeviceInformation%' AND Outcome = 'loaded'")"
pnwsgd reconcile

for view in $(sqlite3 data/pnwsgd.db "SELECT name FROM sqlite_master WHERE type = 'view' AND name NOT LIKE 'store%'"); do
  pnwsgd export "$view" --json --out "views/$view.jsonl"
  [ -s "views/$view.jsonl" ] || { echo "$view has no row." >&2; exit 1; }
done
pnwsgd hsm export --format csv --out recording.csv

target="$root/Pnwsgd.Tests/Compatibility/Releases/$(pnwsgd --version | cut -d+ -f1).zip"
[ ! -e "$target" ] || { echo "$target exists." >&2; exit 1; }
zip --quiet --recurse-paths -X "$target" pnwsgd.json recording.csv views data/{pnwsgd.db,archive,journal,quarantine,reports}
