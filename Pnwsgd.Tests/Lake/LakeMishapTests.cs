using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Lake;
using Pnwsgd.Loader.Worker;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Lake;

/// <summary>What can befall the folder, the database and the run itself.</summary>
public sealed class LakeMishapTests
{
    private const string FirstDay = Lakes.FirstDay;
    private const string SecondDay = "Measurements/UtilityID=AV/Day=2012-01-02/pnwsgd.parquet";

    private Site _site;

    [SetUp]
    public void OpenSite()
    {
        _site = new Site();
        _site.Load(Streams(1, "S01"), Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 24, 2))).Expect(0);
    }

    [TearDown]
    public void CloseSite() => _site.Dispose();

    [Test]
    public void Files_and_state_that_were_deleted_or_damaged_are_made_again()
    {
        _site.Update();
        Directory.Delete(_site.InLake("MeasurementDetails/UtilityID=AV/Day=2012-01-01"), recursive: true);
        Directory.Delete(_site.InLake("DataStreams"), recursive: true);
        File.WriteAllBytes(_site.InLake(SecondDay), File.ReadAllBytes(_site.InLake(SecondDay))[..100]);
        Assert.That(_site.Update(), Is.EqualTo("read 2, +MeasurementDetails 01-01, +Measurements 01-02"));
        _site.AssertLakeShows("DataStreams");

        File.WriteAllText(_site.InLake("_pnwsgd/Measurements/UtilityID=AV"), "not what was written here");
        Assert.That(_site.Update(), Is.EqualTo("read 2"));
    }

    [Test]
    public void What_is_not_the_lakes_own_is_never_replaced_or_deleted()
    {
        _site.Update();
        var day = File.ReadAllBytes(_site.InLake(FirstDay));
        string[] theirs =
        [
            "notes.txt",
            "Measurements/UtilityID=AV/Day=2012-01-01/mine.parquet",
            "Measurements/UtilityID=AV/Day=2011-05-05/pnwsgd.parquet",
            "Measurements/UtilityID=COPY/Day=2012-01-01/pnwsgd.parquet",
            "Devices/pnwsgd.parquet",
        ];
        Array.ForEach(theirs, path => _site.Files.Write($"lake/{path}", day));
        var empty = _site.Files.Folder("lake/Measurements/UtilityID=AV/Day=2011-06-06");
        _site.Run("withdraw", "2").Expect(0);

        var run = _site.RunLake().Expect(3);

        Assert.That(run.Error, Does.Contain($"{_site.InLake("Devices/pnwsgd.parquet")} was not written there by pnwsgd"));
        Assert.That((int)run.Line["removed"], Is.EqualTo(4));
        Assert.That(theirs.Select(path => File.ReadAllBytes(_site.InLake(path))), Is.All.EqualTo(day));
        Assert.That(empty, Does.Exist);
    }

    [Test]
    public void Nothing_is_written_through_a_link_and_a_purge_that_is_kept_out_says_so()
    {
        _site.KeepLake();
        _site.Update();
        Directory.Move(_site.InLake("Measurements"), _site.Files.PathOf("elsewhere"));
        Directory.CreateSymbolicLink(_site.InLake("Measurements"), _site.Files.PathOf("elsewhere"));

        Assert.That(_site.Run("purge", "2", "--yes").Expect(3).Output, Does.Contain("run the purge again").And.Contain("is a link"));
        Assert.That((_site.Count("Measurements"), _site.Files.Files("elsewhere").Length), Is.EqualTo((0, 2)));

        File.Delete(_site.InLake("Measurements"));
        Directory.Move(_site.Files.PathOf("elsewhere"), _site.InLake("Measurements"));
        _site.Run("purge", "2", "--yes").Expect(0);
        Assert.That(Directory.GetFileSystemEntries(_site.InLake("Measurements")), Is.Empty);
    }

    [Test]
    public void A_purge_makes_no_lake_and_names_one_that_is_missing()
    {
        _site.KeepLake();

        Assert.That(_site.Run("purge", "2", "--yes").Expect(0).Output, Does.Contain("which is not there"));
        Assert.That(_site.InLake(), Does.Not.Exist);
    }

    [Test]
    public void A_rebuild_rewrites_only_what_it_mended_and_a_restore_takes_later_days_away()
    {
        var (backup, journal) = (_site.BackUpDatabase(), File.ReadAllBytes(_site.JournalOf()));
        _site.Load(Measurements(2, Hourly("S01", 0, 3), Hourly("S01", 48, 4))).Expect(0);
        _site.Execute("UPDATE pnwsgd_store.Measurements SET Value = 9 WHERE Value = 2");
        _site.Update();

        _site.LoseDatabase();
        Assert.That(_site.RunLake().Expect(3).Error, Does.Contain("pnwsgd rebuild"));
        _site.Run("rebuild").Expect(0);
        Assert.That(_site.Update(), Is.EqualTo("read 6, +MeasurementDetails 01-02, +Measurements 01-02"));

        // The next file gets the lost one's id and number of act.
        _site.RestoreDatabase(backup);
        File.WriteAllBytes(_site.JournalOf(), journal);
        _site.Load(Measurements(2, Hourly("S01", 0, 5))).Expect(0);
        Assert.That(
            _site.Update(),
            Is.EqualTo("read 2, +MeasurementDetails 01-01, +Measurements 01-01, -MeasurementDetails 01-03, -Measurements 01-03")
        );
    }

    [Test]
    public void Another_installations_lake_is_left_alone_until_it_is_given_up()
    {
        using var other = new Site();
        other.Load(Csv("DataStreamInformation", ["S01,,,,Count,Quantity"], 1, "FH"), Csv("Measurement", [Hourly("S01", 0, 7)], 1, "FH"));
        other.Run("lake", _site.InLake()).Expect(0);
        var files = _site.Files.Files("lake");

        Assert.That(_site.RunLake().Expect(3).Error, Does.Contain("is another installation's"));
        Assert.That(_site.Files.Files("lake"), Is.EqualTo(files));

        Directory.Delete(_site.InLake("_pnwsgd"), recursive: true);
        Assert.That(_site.Update(), Does.EndWith("-MeasurementDetails 01-01, -Measurements 01-01"));
    }

    [TestCase("", "Give the lake's folder")]
    [TestCase("pnwsgd.json", "is a file")]
    [TestCase("data/archive/lake", "belongs to the archive")]
    [TestCase("AV", "is in the inbox of AV")]
    public void A_place_that_cannot_be_a_lake_is_refused(string path, string message)
    {
        _site.AddSource("AV");

        Assert.That(_site.Run(["lake", .. path == "" ? [] : new[] { _site.Files.PathOf(path) }]).Expect(2).Error, Does.Contain(message));
    }

    [Test]
    public void An_id_is_one_folder_whatever_it_holds()
    {
        string[] ids = ["../..", "a/b\\c", "A=B%2F", "X.", "null", "Zürich *"];

        Assert.That(ids.Select(Partition.Of), Has.All.Match(@"^UtilityID=[A-Za-z0-9.%]*[^.]$"));
        Assert.That(ids.Select(Partition.Of).Select(Partition.UtilityIn), Is.EqualTo(ids));
    }

    [Test]
    public void A_change_that_comes_during_a_run_and_is_withdrawn_before_the_next_does_not_stay_in_the_lake()
    {
        var clock = new WatchedClock();
        _site.Services = services => services.AddSingleton<TimeProvider>(clock);
        clock.Tick = () =>
        {
            if (File.Exists(_site.InLake(FirstDay)))
            {
                clock.Tick = null;
                _site.Load(Streams(2, "S01").Replace("Count,Quantity", "Cost,Interval standard deviation")).Expect(0);
            }
        };
        _site.CopySchemas();
        _site.EditSchema("units.csv", "kWh,real energy,Wh,1000,0", "kWh,real energy,Wh,1000,5");
        _site.Run("reconcile");

        _site.RunLake().Expect(0);
        var values = new[] { FirstDay, SecondDay }.SelectMany(day => ParquetTable.Read(_site.InLake(day))["BaseValue"]);
        Assert.That(values, Is.EqualTo(["1005", "2000"]));
        _site.Run("withdraw", "3").Expect(0);

        Assert.That(_site.Update(), Does.EndWith("+Measurements 01-02"));
    }

    [Test]
    public void A_run_waits_for_another_and_those_that_are_killed_leave_whole_files_and_are_finished()
    {
        static TestFile Month(int day) => Measurements(day, [.. Enumerable.Range(0, 30).Select(i => Hourly("S01", 24 * i, day))]);
        string Day(string view, int day) =>
            _site.InLake(FormattableString.Invariant($"{view}/UtilityID=AV/Day=2012-01-{day:00}/pnwsgd.parquet"));
        string[] Values(string view) => [.. Enumerable.Range(1, 30).SelectMany(day => ParquetTable.Read(Day(view, day))["Value"])];
        _site.Load(Month(2)).Expect(0);
        _site.Update();

        foreach (var (round, view, day) in new[] { (3, "Measurements", 2), (4, "MeasurementDetails", 9) })
        {
            var id = _site.Load(Month(round)).FileId;
            var (before, turn) = (File.GetLastWriteTimeUtc(Day(view, day)), new LakeFolder(_site.InLake(), () => { }, default));
            using var child = _site.Start("lake", _site.InLake());
            using (turn)
            {
                child.WaitFor("Waiting for another run");
                Assert.That(Values(view), Is.All.EqualTo("2"));
            }

            Assert.That(SpinWait.SpinUntil(() => File.GetLastWriteTimeUtc(Day(view, day)) != before, Wait.Patience));
            child.Kill();
            Assert.That(Values(view), Has.Length.EqualTo(30));
            Assert.That(_site.Files.Files($"lake/{view}"), Has.Length.EqualTo(30));

            // The days that the killed run wrote must go back too.
            _site.Run("withdraw", FormattableString.Invariant($"{id}")).Expect(0);
            Assert.That(_site.Update(), Does.Contain($"+{view} 01-01 01-02"));
            Assert.That(_site.InLake("_pnwsgd/draft"), Does.Not.Exist);
        }
    }

    [Test]
    public void The_worker_updates_the_lake_after_each_nightly_run_and_makes_up_for_a_failure()
    {
        _site.KeepLake();
        _site.Files.Write("lake", "in the way");
        var clock = new FakeTimeProvider(new DateTimeOffset(DateTime.UtcNow.Date.AddHours(60)));
        var nightly = _site.Worker(clock).Hosted<NightlyRun>();

        Assert.That(nightly.RunIfDue(default), Is.EqualTo(clock.GetUtcNow().UtcDateTime.AddMinutes(10)));
        Assert.That(_site.Log, Does.Contain("Reconciled.").And.Contain("The lake was not brought up to date"));

        File.Delete(_site.Files.PathOf("lake"));
        clock.Advance(TimeSpan.FromMinutes(10));
        _site.Worker(clock).Hosted<NightlyRun>().RunIfDue(default);
        _site.AssertLakeShows("Measurements", "Findings");

        _site.Load(Measurements(2, Hourly("S01", 48, 3))).Expect(0);
        nightly.RunIfDue(default);
        Assert.That(_site.Files.Files("lake/Measurements"), Has.Length.EqualTo(2));

        clock.Advance(TimeSpan.FromDays(1));
        nightly.RunIfDue(default);
        _site.AssertLakeShows("Measurements", "Findings");
    }

    /// <summary>A run looks at the clock between two days.</summary>
    private sealed class WatchedClock : TimeProvider
    {
        public Action Tick { get; set; }

        public override long GetTimestamp()
        {
            Tick?.Invoke();
            return base.GetTimestamp();
        }
    }
}
