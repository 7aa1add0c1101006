using System.Globalization;
using NodaTime;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Tests.Reading.Clocks;

/// <summary>Writes known instants as a sender's clock shows them, and reads them back.</summary>
public sealed class LocalTimePropertyTests
{
    private const int Samples = 600;

    private static readonly string[] Zones =
    [
        "America/Los_Angeles",
        "America/St_Johns",
        "America/Sao_Paulo",
        "America/Havana",
        "Europe/Berlin",
        "Australia/Sydney",
        "Australia/Lord_Howe",
        "Pacific/Chatham",
    ];

    [Test]
    public void A_whole_file_in_order_gives_the_true_instants()
    {
        for (var seed = 0; seed < Samples; seed++)
        {
            var export = new Export(new Random(seed), isWhole: true);
            var parsed = export.Read(export.Zone);

            Assert.That(parsed.Errors, Is.Empty, () => $"seed {seed}\n{export}");
            Assert.That(parsed.Rows, Is.EqualTo(export.Truth), () => $"seed {seed}\n{export}");
        }
    }

    [Test]
    public void A_file_with_holes_or_in_no_order_gives_the_true_instants_or_is_refused_with_a_line()
    {
        var refused = 0;
        for (var seed = 0; seed < Samples; seed++)
        {
            var export = new Export(new Random(seed), isWhole: false);
            var parsed = export.Read(export.Zone);
            if (parsed.IsValid)
            {
                Assert.That(parsed.Rows, Is.EqualTo(export.Truth), () => $"seed {seed}\n{export}");
            }
            else
            {
                refused++;
                Assert.That(parsed.Errors, Has.All.Match(@"^line \d+, .* Write the offset"), () => $"seed {seed}\n{export}");
            }
        }

        Assert.That(refused, Is.InRange(Samples / 20, Samples / 2));
    }

    [Test]
    public void Without_a_zone_no_whole_file_loads_with_two_readings_on_one_time()
    {
        var refused = 0;
        for (var seed = 0; seed < Samples / 3; seed++)
        {
            var export = new Export(new Random(seed), isWhole: true, mayHaveOffsets: false);
            var parsed = export.Read(null);
            refused += parsed.IsValid ? 0 : 1;

            Assert.That(
                parsed.IsValid ? parsed.Rows.Select(row => string.Join('|', row.Split('|')[..3])) : [],
                Is.Unique,
                () => $"seed {seed}\n{export}"
            );
        }

        Assert.That(refused, Is.GreaterThan(Samples / 12));
    }

    private sealed class Export
    {
        private readonly List<(Instant Start, string Line, string Truth)> _rows = [];

        public Export(Random random, bool isWhole, bool mayHaveOffsets = true)
        {
            Zone = Zones[random.Next(Zones.Length)];
            var zone = DateTimeZoneProviders.Tzdb[Zone];
            var change = zone.GetZoneInterval(Instant.FromUtc(random.Next(2011, 2016), random.Next(3) == 0 ? 1 : 7, 1, 0, 0)).End;
            var isShuffled = !isWhole && random.Next(6) == 0;
            var offsetShare = mayHaveOffsets && random.Next(5) == 0 ? 0.3 : 0;
            for (var stream = random.Next(1, 4); stream > 0; stream--)
            {
                var minutes = new[] { 5, 15, 15, 30, 60, 60, 120, 360 }[random.Next(8)];

                // Of instants that are further apart than the clocks move, one may be alone in the repeated hour.
                var isInstant = (!isWhole || minutes <= (Zone == "Australia/Lord_Howe" ? 30 : 60)) && random.Next(4) == 0;
                var endsOnStartsClock = random.Next(2) == 0;
                var reach = Math.Max(150 / minutes, isShuffled ? 12 : 3);
                var (first, last) = isWhole || isShuffled || random.Next(2) == 0
                    ? (-reach, reach)
                    : (random.Next(-reach, 2), random.Next(-1, reach));
                var holeShare = isWhole || isShuffled ? 0 : new[] { 0, 0.1, 0.4 }[random.Next(3)];
                var phase = Duration.FromMinutes(random.Next(3) == 0 ? 5 * random.Next(minutes / 5) : 0);
                foreach (var step in Enumerable.Range(first, Math.Max(0, last - first + 1)).Where(_ => random.NextDouble() >= holeShare))
                {
                    var start = change + phase + Duration.FromMinutes(step * minutes);
                    var end = isInstant ? start : start + Duration.FromMinutes(minutes);
                    string Show(Instant time, Instant clockOf) =>
                        time.WithOffset(zone.GetUtcOffset(clockOf))
                            .ToString(
                                random.NextDouble() < offsetShare ? "uuuu-MM-dd'T'HH:mm:sso<m>" : "uuuu-MM-dd'T'HH:mm:ss",
                                CultureInfo.InvariantCulture
                            );

                    var (id, duration, value) = ($"S0{stream}", isInstant ? "PT0S" : $"PT{minutes}M", _rows.Count);
                    _rows.Add(
                        (
                            start,
                            $"{id},{Show(start, start)},{Show(end, endsOnStartsClock ? start : end)},{duration},{value},kWh,Actual Reading",
                            $"{id}|{start}|{end}|{duration}|{value}|kWh|Actual Reading"
                        )
                    );
                }
            }

            _rows =
                isShuffled ? [.. _rows.OrderBy(_ => random.Next())]
                : random.Next(2) == 0 ? [.. _rows.OrderBy(row => row.Start)]
                : _rows;
            if (random.Next(3) == 0)
            {
                _rows.Reverse();
            }
        }

        public string Zone { get; }

        public string[] Truth => [.. _rows.Select(row => row.Truth)];

        public Parsed Read(string zone) =>
            Parsed.Of(
                TestFile.Csv("Measurement", _rows.Select(row => row.Line)),
                Parsed.Lenient with { TimeZone = zone is null ? null : ZoneClock.Named(zone) }
            );

        public override string ToString() => string.Join('\n', _rows.Select(row => row.Line).Prepend(Zone));
    }
}
