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
echo '{ "SettleTime": "00:00:00", "Sources": { "all": { "Inbox": "inbox", "Utilities": ["*"], "AfterIntake": "Delete", "BadRowsPercent": 50 } } }' > pnwsgd.json
cp "$root"/samples/{inbox,hsm}/* inbox/
quality='<ElectricPowerQualitySummary xmlns="http://naesb.org/espi"><summaryInterval><duration>60</duration><start>0</start></summaryInterval></ElectricPowerQualitySummary>'
sed "s|</UsageSummary>|&$quality|" "$root/samples/green-button/usage.xml" > inbox/AV-usage.xml

# Three meters miss the same day, which makes one finding, and one value is bad.
{
  echo 100,NEM12,201307050000,MDP,AV
  for meter in 1 2 3; do
    echo "200,NMI000000$meter,E1,1,E1,,,kWh,240,"
    printf '300,2013070%s,1,2,3,4,5,6,A\n' 1 2 4
  done | sed '$s/,6,/,six,/'
  echo 900
} > nem12.csv
pnwsgd run --once
pnwsgd load --source all --utility NW nem12.csv
pnwsgd load --utility PG --time-zone UTC "$root/samples/exports/usage.csv"
pnwsgd load "$root/samples/refused" "$root/samples/hsm/inventory.xml" || true
pnwsgd hsm request rollcall --sender OPS --recipient GRID >/dev/null

id_of() { sqlite3 data/pnwsgd.db "SELECT MIN(FileID) FROM Files WHERE $1"; }
pnwsgd quarantine discard "$(id_of "Outcome = 'quarantined'")"
pnwsgd withdraw "$(id_of "FileName LIKE 'MF-DataStream%'")"
pnwsgd withdraw "$(id_of "FileName LIKE 'AV-DeviceInformation%' AND Outcome = 'loaded'")"
pnwsgd reconcile
pnwsgd findings accept --utility NW --check gap --reason "The meters were exchanged."

for view in $(sqlite3 data/pnwsgd.db "SELECT name FROM sqlite_master WHERE type = 'view' AND name NOT LIKE 'store%'"); do
  pnwsgd export "$view" --json --out "views/$view.jsonl"
  [ -s "views/$view.jsonl" ] || { echo "$view has no row." >&2; exit 1; }
done
pnwsgd hsm export --format csv --out recording.csv

target="$root/Pnwsgd.Tests/Compatibility/Releases/$(pnwsgd --version | cut -d+ -f1).zip"
[ ! -e "$target" ] || { echo "$target exists." >&2; exit 1; }
zip --quiet --recurse-paths -X "$target" pnwsgd.json recording.csv views data/{pnwsgd.db,archive,journal,quarantine,reports}
