using System.Globalization;
using CsCheck;

namespace Pnwsgd.Tests.Messages.Periods;

/// <summary>
/// Random histories, told side by side in the same files. In each, devices list the streams $x and $y, and $z names its device. The
/// stream $w does both, which the model does not follow: it must only come out the same in every order.
/// </summary>
public sealed class PeriodPropertyTests(StoreKind store) : StoreContract(store)
{
    private static readonly Gen<string> Place = Gen.OneOf("$n", "$s");
    private static readonly Gen<string> Listed = Gen.OneOf("$x", "$y");
    private static readonly Gen<string> Group = Gen.OneOf("EM", "CM");
    private static readonly Gen<string> Dates = Gen.Select(
        Gen.OneOf(0, 2, 6, 10, 14),
        Gen.OneOf(0, 0, 4, 8, 12),
        (start, length) => $"{Day(start)} {Day(length == 0 ? 0 : start + length)}"
    );

    /// <summary>A line is its subject, which a message has once, and the rest.</summary>
    private static readonly Gen<(string Subject, string Says)>[] Kinds =
    [
        Gen.Select(Place, Gen.OneOf("-", "F1", "F2"), Gen.OneOf("-", "A", "B"), (id, f, phase) => ($"location {id}", $"{f} {phase}")),
        Gen.Select(Gen.OneOf("$m1", "$m2"), Dates, Place, Listed, (id, dates, at, stream) => ($"device {id}", $"{dates} {at} {stream}")),
        Gen.Select(Gen.OneOf("$m3", "$m4"), Dates, Place, Gen.OneOf("$w", "$v", "-"), (id, d, at, s) => ($"device {id}", $"{d} {at} {s}")),
        Gen.Select(Listed, Gen.OneOf("-", "-", "$yard"), (id, place) => ($"stream {id}", $"- {place}")),
        Gen.Select(Gen.OneOf("-", "$d1", "$d2"), Gen.OneOf("-", "$n", "$s"), (device, place) => ("stream $z", $"{device} {place}")),
        Gen.Select(Gen.OneOf("-", "$m3", "$m4"), Gen.OneOf("-", "$n"), (device, place) => ("stream $w", $"{device} {place}")),
        Gen.Select(Gen.OneOf("$a", "$b"), Dates, (id, dates) => ($"customer {id}", $"{(id == "$a" ? "$n" : "$s")} {dates}")),
        Dates.Select(dates => ("customer $c", $"$n {dates}")),
    ];

    [Test]
    public void The_views_agree_with_a_plain_model_in_any_order_and_after_withdrawals()
    {
        var histories = Enumerable.Range(0, Site.Server is null ? 40 : 6).Select(History).ToList();
        var events = Gen.Select(Gen.OneOf("On", "Off"), Gen.Int[1, 6]).Samples(10, seed: 1);
        var lines = histories
            .SelectMany(history => history)
            .Concat(events.Select((e, i) => FormattableString.Invariant($"{(2 * i) + 1} event CVR_change {e.Item1} {e.Item2 * 4}")))
            .ToList();
        var streams = histories.SelectMany((_, i) => ((string[])["$x", "$y", "$z", "$w"]).Select(stream => Own(stream, i))).ToList();
        var (files, readings) = (March.Files(lines), March.Readings(streams, Calendar.Days));

        Site.Load([.. files, readings]).Expect(0);
        AssertModel(lines, histories.Count);
        var inOrder = Site.Snapshot();
        var withFiles = Site.EveryView();
        Site.Run("rebuild").Expect(0);
        Assert.That(Site.EveryView(), Is.EqualTo(withFiles), "all at once must be the same as step by step");

        Site.Wipe();
        var arrivals = Gen.Shuffle(files.Append(readings).ToArray()).Samples(1, seed: 2).Single();
        var ids = arrivals.ToDictionary(file => file, file => Site.Load(file).Expect(0).FileId);
        Assert.That(Site.Snapshot(), Is.EqualTo(inOrder));

        var withdrawn = Gen.Shuffle(files.ToArray()).Samples(1, seed: 3).Single()[..(files.Length / 4)];
        Array.ForEach(withdrawn, file => Site.Run("withdraw", ids[file].ToString(CultureInfo.InvariantCulture)).Expect(0));
        AssertModel([.. lines.Where(line => !withdrawn.Any(file => file.Name == March.Files([line])[0].Name))], histories.Count);
    }

    private static string Day(int day) => day == 0 ? "-" : day.ToString(CultureInfo.InvariantCulture);

    private static string Own(string text, int history) =>
        text.Replace("$", FormattableString.Invariant($"h{history}"), StringComparison.Ordinal);

    /// <summary>Messages come every third day, and often repeat what was last said.</summary>
    private static List<string> History(int number)
    {
        var (random, last, lines) = (new PCG(1, (ulong)number), new Dictionary<string, string>(), new List<string>());
        T Pick<T>(Gen<T> gen) => gen.Generate(random, null, out _);

        for (var day = 3; day <= 24; day += 3)
        {
            foreach (var (subject, says) in Kinds.Where(_ => Pick(Gen.Bool)).Select(Pick))
            {
                last[subject] = last.TryGetValue(subject, out var before) && Pick(Gen.Int[0, 3]) == 0 ? before : says;
                lines.Add($"{Day(day)} {subject} {last[subject]}");
            }

            // Events are of the past, and a snapshot comes first. The stories have the other ways to begin.
            var (kind, time) = (Pick(Gen.OneOf("config", "config", "Enter", "Leave")), Pick(Gen.Int[2, Math.Min(day, 9)]));
            lines.Add($"{Day(day)} {kind} $x {Pick(Group)} {Day(kind == "config" && Pick(Gen.Int[0, 2]) > 0 ? 0 : time)}");
        }

        return [.. lines.Append($"1 config $x {Pick(Group)} -").Select(line => Own(line, number))];
    }

    private void AssertModel(List<string> lines, int histories)
    {
        var (model, days) = (new Calendar(lines), Enumerable.Range(1, Calendar.Days).ToList());
        IEnumerable<string> Expected(string[] ids, Func<string, int, string> at) =>
            from history in Enumerable.Range(0, histories)
            from id in ids.Select(id => Own(id, history))
            from day in days
            let value = at(id, day)
            where value is not (null or "-")
            select $"{id} {Day(day)} {value}";
        IEnumerable<string> ByDay(string sql) =>
            from row in Site.Query(sql).Select(row => row.Split('|'))
            from day in days
            where string.CompareOrdinal(row[0], March.At(day)) <= 0 && string.CompareOrdinal(March.At(day), row[1]) < 0 && row[3] != "NULL"
            select $"{row[2]} {Day(day)} {row[3]}";
        void Same(IEnumerable<string> actual, IEnumerable<string> expected) =>
            Assert.That(actual.Order(StringComparer.Ordinal), Is.Not.Empty.And.EqualTo(expected.Order(StringComparer.Ordinal)));

        const string Details = "DataStreamID, StartDateTime, DeviceID, ServiceLocationID, FeederID, PhaseCode, CustomerID";
        Same(
            Site.Query($"SELECT {Details} FROM pnwsgd.MeasurementDetails WHERE DataStreamID NOT LIKE '%w'").Select(March.Short),
            Expected(["$x", "$y", "$z"], model.Details)
        );
        Assert.That(Site.Count("MeasurementDetails"), Is.EqualTo(Site.Count("Measurements")));
        Same(
            Site.Query("SELECT DataStreamID, StartDateTime, Membership FROM pnwsgd.TestCaseMeasurements").Select(March.Short),
            Expected(["$x"], (stream, day) => model.Details(stream, day) is null ? null : model.Membership(stream, day))
        );
        Same(
            ByDay("SELECT StartDateTime, EndDateTime, DeviceID, ServiceLocationID FROM pnwsgd.DevicePeriods"),
            Expected(["$m1", "$m2", "$m3", "$m4"], model.Place)
        );
        Same(
            ByDay("SELECT StartDateTime, EndDateTime, ServiceLocationID, FeederID FROM pnwsgd.LocationPeriods"),
            Expected(["$n", "$s"], model.Feeder)
        );
        Same(
            ByDay("SELECT StartDateTime, EndDateTime, 'AV', TestCaseStatus FROM pnwsgd.TestCasePeriods"),
            days.Where(day => model.Status(day) != "-").Select(day => $"AV {Day(day)} {model.Status(day)}")
        );
    }
}
