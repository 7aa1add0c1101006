using System.Globalization;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Intake;

public sealed class PrecedenceTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void The_later_creation_time_wins_whenever_it_arrives_and_every_version_is_kept()
    {
        Site.Load(Measurements(2, Hourly("S01", 0, 2)), Measurements(3, Hourly("S01", 0, 3))).Expect(0);
        var oldest = Site.Load(Measurements(1, Hourly("S01", 0, 1), Hourly("S02", 0, 1)));

        Assert.That(Values(), Is.EqualTo(["S01|3", "S02|1"]));
        Assert.That(
            Site.Query("SELECT Value, IsCurrent FROM pnwsgd.MeasurementHistory WHERE DataStreamID = 'S01'"),
            Is.EqualTo(["1|0", "2|0", "3|1"])
        );
        Assert.That(Counts(oldest.FileId), Is.EqualTo("loaded|2|0|1|1|0"));
    }

    [Test]
    public void Within_a_file_the_later_row_wins_with_a_warning_only_if_they_differ()
    {
        var same = Site.Load(Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 0, 1), Hourly("S03", 0, ""), Hourly("S03", 0, "")));
        var differing = Site.Load(Measurements(2, Hourly("S02", 0, ""), Hourly("S01", 0, 5), Hourly("S02", 0, 7), Hourly("S02", 0, 7)));

        Assert.That(same.Codes, Is.EqualTo(["held-rows"]));
        Assert.That(differing.Codes, Is.EqualTo(["repeated-key", "held-rows"]));
        Assert.That((int)differing.Line["diagnostics"][0]["line"], Is.EqualTo(5));
        Assert.That(Values(), Is.EqualTo(["S01|5", "S02|7", "S03|NULL"]));
        Assert.That(Counts(differing.FileId), Is.EqualTo("loaded|4|0|2|0|2"));
    }

    [Test]
    public void A_repeat_far_down_a_large_unordered_file_still_wins()
    {
        var loaded = Site.Load(ManyMeasurements(20_000).Edit(text => text + $"AV,{Hourly("S007", 0, -1)}\n")).Expect(0);

        Assert.That(
            Site.Query("SELECT COUNT(*), SUM(Value) FROM pnwsgd.HeldMeasurements"),
            Is.EqualTo([$"20000|{(19_999 * 10_000) - 7 - 1}"])
        );
        Assert.That(Counts(loaded.FileId), Is.EqualTo("loaded|20001|0|20000|0|1"));
        Assert.That(loaded.Codes, Does.Contain("repeated-key"));
    }

    /// <summary>Rows are written a hundred at a time, so each kind of conflict is put in the middle of such a group.</summary>
    [TestCase(false, false, "loaded|400|0|400|0|0", "3", "3")]
    [TestCase(true, false, "loaded|400|0|399|1|0", "4", "3")]
    [TestCase(false, true, "loaded|401|0|400|0|1", "3", "5")]
    [TestCase(true, true, "loaded|401|0|399|1|1", "4", "5")]
    public void A_long_correction_settles_each_row_against_the_file_that_holds_its_key(
        bool isOutranked,
        bool repeats,
        string counts,
        string outranked,
        string repeated
    )
    {
        static string[] Hours(int first, int count, int value) => [.. Enumerable.Range(first, count).Select(h => Hourly("S01", h, value))];
        var (first, second) = (Site.Load(Measurements(1, Hours(50, 100, 1))).FileId, Site.Load(Measurements(2, Hours(150, 300, 2))).FileId);
        Site.Load(Measurements(4, Hourly(isOutranked ? "S01" : "S02", 270, 4))).Expect(0);
        var rows = Hours(0, 400, 3).ToList();
        rows.InsertRange(230, repeats ? [Hourly("S01", 220, 5)] : []);

        var correction = Site.Load(Measurements(3, [.. rows])).Expect(0);

        Assert.That(
            Site.Query("SELECT Value FROM pnwsgd.HeldMeasurements WHERE DataStreamID = 'S01'"),
            Is.EquivalentTo([.. Enumerable.Repeat("3", 398), outranked, repeated, .. Enumerable.Repeat("2", 50)])
        );
        Assert.That(Counts(correction.FileId), Is.EqualTo(counts));
        Assert.That(Counts(first), Is.EqualTo("loaded|100|0|0|100|0"));
        Assert.That(Counts(second), Is.EqualTo("loaded|300|0|50|250|0"));
        Assert.That(correction.Codes.Contains("repeated-key"), Is.EqualTo(repeats));
    }

    [Test]
    public void A_correction_that_is_refused_on_its_last_row_leaves_nothing_for_the_next_file_to_meet()
    {
        var damaged = ManyMeasurements(5000, day: 2).Edit(text => text + $"AV,{Hourly("S001", 0, "x")}\n");

        var outcomes = Site.Load(ManyMeasurements(5000), damaged, ManyMeasurements(300, day: 3), ManyMeasurements(100, day: 4));

        Assert.That(outcomes.Outcomes, Is.EqualTo(["loaded", "quarantined", "loaded", "loaded"]));
        Assert.That(
            Site.Query("SELECT IsCurrent, COUNT(*) FROM pnwsgd.MeasurementHistory GROUP BY IsCurrent"),
            Is.EqualTo(["0|400", "1|5000"])
        );
    }

    [Test]
    public void The_same_message_again_is_a_duplicate_however_it_is_packed_or_named()
    {
        var file = Measurements(1, Hourly("S01", 0, 1));

        var outcomes = Site.Load(
            file,
            file,
            file.Gzipped(),
            Zip("day.zip", file),
            file with
            {
                Name = file.Name.Replace(".csv", " (1).CSV", StringComparison.Ordinal),
            }
        );

        Assert.That(outcomes.Expect(0).Outcomes, Is.EqualTo(["loaded", "duplicate", "duplicate", "duplicate", "duplicate"]));
        Assert.That(Site.Count("MeasurementHistory"), Is.EqualTo(1));
    }

    [Test]
    public void The_same_bytes_under_a_later_creation_time_are_a_new_message()
    {
        var outcomes = Site.Load(
            Measurements(1, Hourly("S01", 0, 1)),
            Measurements(2, Hourly("S01", 0, 2)),
            Measurements(3, Hourly("S01", 0, 1))
        );

        Assert.That(outcomes.Outcomes, Is.All.EqualTo("loaded"));
        Assert.That(Values(), Is.EqualTo(["S01|1"]));
    }

    [Test]
    public void Sending_the_first_version_again_undoes_a_correction()
    {
        var (first, second) = (Measurements(1, Hourly("S01", 0, 1)), Measurements(1, Hourly("S01", 0, 2)));

        Assert.That(Site.Load(first, second).Outcomes, Is.All.EqualTo("loaded"));
        Assert.That(Values(), Is.EqualTo(["S01|2"]));
        Assert.That(Site.Load(first, first).Outcomes, Is.EqualTo(["loaded", "duplicate"]));
        Assert.That(Values(), Is.EqualTo(["S01|1"]));
        Assert.That(
            Site.Load(second.Replace("kWh", "therm"), first).Outcomes,
            Is.EqualTo(["quarantined", "loaded"]),
            "so that a retry cannot overturn it"
        );
    }

    [Test]
    public void In_a_zip_or_a_folder_the_later_version_of_a_message_wins()
    {
        var correction = Measurements(1, Hourly("S01", 0, 2)) with
        {
            Name = NameOf("Measurement").Replace(".", " (1).", StringComparison.Ordinal),
        };
        Site.Load(Zip("a.zip", correction, Measurements(1, Hourly("S01", 0, 1)))).Expect(0);
        File.SetLastWriteTimeUtc(Site.Drop("waiting", Zip("older.zip", Measurements(2, Hourly("S02", 0, 1)))), DateTime.UnixEpoch);
        Site.Drop("waiting", Measurements(2, Hourly("S02", 0, 2)));

        Site.Run("load", Site.Files.PathOf("waiting")).Expect(0);

        Assert.That(Values(), Is.EqualTo(["S01|2", "S02|2"]));
    }

    [Test]
    public void A_correction_deletes_nothing_and_names_the_file_to_withdraw()
    {
        var first = Site.Load(Measurements(1, Hourly("S01", 0, 1), Hourly("S02", 0, 1), Hourly("S03", 0, 1)))
            .FileId.ToString(CultureInfo.InvariantCulture);

        var correction = Site.Load(Measurements(1, Hourly("S01", 0, 2)));

        Assert.That(correction.Messages[^1], Does.StartWith($"2 rows of file {first}, ").And.EndWith($"pnwsgd withdraw {first}"));
        Assert.That(Values(), Is.EqualTo(["S01|2", "S02|1", "S03|1"]));

        Site.Run("withdraw", first).Expect(0);
        Assert.That(Values(), Is.EqualTo(["S01|2"]));
    }

    [Test]
    public void A_withdrawn_file_stays_archived_and_may_be_sent_again()
    {
        var file = Measurements(1, Hourly("S01", 0, 1));
        var id = Site.Load(file).FileId;

        Assert.That(Site.Run("withdraw", id.ToString(CultureInfo.InvariantCulture), "--json").Outcomes, Is.EqualTo(["withdrawn"]));
        Assert.That(Site.Snapshot(), Is.Empty);
        Assert.That(Counts(id), Is.EqualTo("withdrawn|1|0|0|0|0"));
        Assert.That(Site.Load(file).Outcomes, Is.EqualTo(["loaded"]));
    }

    [Test]
    public void A_retry_uses_todays_vocabulary_and_keeps_its_place_in_the_order_of_arrival()
    {
        Site.CopySchemas();
        var refused = Site.Load(Measurements(1, Hourly("S01", 0, 1), Hourly("S02", 0, 1)).Replace("kWh", "therm")).Expect(1).FileId;
        Site.Load(Measurements(1, Hourly("S01", 0, 2))).Expect(0);
        Assert.That(Site.Run("quarantine", "retry", "--all", "--json").Expect(1).Outcomes, Is.EqualTo(["quarantined"]));

        Site.EditSchema("PNWSGDSchema-MeasurementUnitTypes.xsd", "</xs:restriction>", "<xs:enumeration value=\"therm\"/></xs:restriction>");
        var retried = Site.Run("quarantine", "retry", refused.ToString(CultureInfo.InvariantCulture), "--json").Expect(0);

        Assert.That(retried.FileId, Is.EqualTo(refused));
        Assert.That(retried.Codes, Does.Contain("partial-correction"), "its sender had replaced it");
        Assert.That(Values(), Is.EqualTo(["S01|2", "S02|1"]));
        Assert.That(Site.Count("Files"), Is.EqualTo(2));
        Assert.That(Site.Files.Files("data/quarantine"), Is.Empty);
    }
}
