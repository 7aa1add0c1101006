using CsCheck;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Intake;

/// <summary>Messages over very few keys, so that nearly every one corrects another, repeats a key, or comes before its definition.</summary>
public sealed class OrderPropertyTests(StoreKind store) : StoreContract(store)
{
    private static readonly Gen<string> Stream = Gen.OneOf("S01", "S02", "s01");
    private static readonly Gen<string> Device = Gen.OneOf("D01", "D02");
    private static readonly Gen<string> Time = Gen.OneOf("2012-01-01T00:00:00Z", "2012-01-03T00:00:00Z");
    private static readonly Gen<string> Group = Gen.OneOf("EM", "CM");
    private static readonly Gen<string> Note = Gen.OneOf("", "a", "b");
    private static readonly Gen<string> Measurement = Gen.Select(
        Stream,
        Gen.OneOf(0, 1, 60),
        Gen.OneOf("", "1", "2", "3"),
        (stream, hour, value) => Hourly(stream, hour, value)
    );

    private static readonly (string Transaction, Gen<string> Row)[] Kinds =
    [
        ("Measurement", Measurement),
        ("Measurement", Measurement),
        ("Measurement", Measurement),
        ("DataStreamInformation", Gen.Select(Stream, Note, Device, (stream, note, device) => $"{stream},{note},{device},,Count,Quantity")),
        ("DeviceInformation", Gen.Select(Device, Note, Stream, (device, note, stream) => $"{device},Switch,{note},,,,,,L,,{stream}")),
        ("DeviceEvent", Gen.Select(Device, Time, (device, time) => $"{device},{time},Switch setting,Open")),
        ("ServiceLocationInformation", Gen.Select(Device, Note, (place, note) => $"{place},{note},,,,,,")),
        ("Customer", Gen.Select(Device, Gen.OneOf("", "Commercial"), Time, (customer, type, time) => $"{customer},{type},L,{time},")),
        ("MembershipConfig", Gen.Select(Stream, Group, Time, (stream, group, time) => $"{stream},,AV-01-1.4,{group},{time}")),
        (
            "MembershipEvent",
            Gen.Select(Stream, Group, Time, (stream, group, time) => $"{stream},AV-01-1.4,Enter,{group},Test period begins,{time}")
        ),
        ("TestCaseEvent", Gen.Select(Time, Gen.OneOf("On", "Off"), (time, status) => $"AV-01-1.4,{time},CVR change,{status}")),
    ];

    private static readonly Gen<TestFile[]> Messages = Gen.OneOf(Kinds)
        .SelectMany(kind => kind.Row.Array[1, 4].Select(rows => (kind.Transaction, rows)))
        .Array[24]
        .Select(messages => messages.Select((message, i) => Csv(message.Transaction, message.rows, day: i + 1)).ToArray());

    private IServiceProvider _worker;
    private StoreSession _session;

    /// <summary>Hundreds of loads share one connection.</summary>
    [SetUp]
    public void Connect() => _session = (_worker = Site.Worker()).Get<Database>().Open(CancellationToken.None);

    [TearDown]
    public void Disconnect() => _session?.Dispose();

    [Test]
    public void Every_order_of_arrival_with_repeats_gives_the_same_views()
    {
        foreach (var messages in Messages.Samples(4, seed: 1))
        {
            Array.ForEach(messages, file => Load(file));
            var expected = Site.Snapshot();
            Assert.That(
                Site.Query("SELECT DataStreamID, StartDateTime, Value FROM pnwsgd.MeasurementHistory WHERE IsCurrent = 1"),
                Is.EquivalentTo(LastRowOfEachKey(messages))
            );

            foreach (
                var arrivals in Gen.OneOf(messages)
                    .Array[6]
                    .SelectMany(repeats => Gen.Shuffle(messages.Concat(repeats).ToArray()))
                    .Samples(4, seed: 2)
            )
            {
                Site.Wipe();
                Array.ForEach(arrivals, file => Load(file));
                Assert.That(Site.Snapshot(), Is.EqualTo(expected), string.Join('\n', arrivals.Select(file => file.Name)));
                Site.AssertBalanced();
            }

            Site.Wipe();
        }
    }

    [Test]
    public void Loading_and_withdrawing_any_file_equals_never_loading_it()
    {
        foreach (var arrivals in Messages.SelectMany(messages => Gen.Shuffle(messages)).Samples(2, seed: 3))
        {
            // Each withdrawal in turn must give the state in which only the files not yet withdrawn were ever loaded.
            var expected = new Stack<string[]>();
            var added = Gen.Shuffle(arrivals.ToArray()).Samples(1, seed: 4).Single();
            foreach (var file in added)
            {
                expected.Push(Site.Snapshot());
                Load(file);
            }

            Site.Wipe();
            var ids = arrivals.ToDictionary(file => file, Load);
            foreach (var file in Enumerable.Reverse(added))
            {
                _worker.Get<Corrections>().Withdraw(_session, ids[file]);
                Assert.That(Site.Snapshot(), Is.EqualTo(expected.Pop()), file.Name);
                Site.AssertBalanced();
            }

            Site.Wipe();
        }
    }

    private long Load(TestFile file)
    {
        using var spool = _worker.Get<Spool>().Create();
        spool.Fill(stream => stream.Write(file.Bytes));
        var upload = new Upload
        {
            Source = "load",
            Name = file.Name,
            Bytes = spool.Length,
            Sha256 = spool.Sha256,
            ReceivedDateTime = DateTime.UnixEpoch,
        };
        var entry = _worker.Get<UploadIntake>().Take(_session, new Delivery(SourceSettings.CommandLine, upload, spool)).Single();
        Assert.That(entry.Outcome, Is.Not.EqualTo("quarantined"), entry.Diagnostics);
        return entry.FileID;
    }

    private static IEnumerable<string> LastRowOfEachKey(TestFile[] inOrderOfCreation) =>
        inOrderOfCreation
            .Where(file => file.Name.Contains("Measurement", StringComparison.Ordinal))
            .SelectMany(file => file.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1))
            .Select(row => row.Split(','))
            .GroupBy(cells => $"{cells[1]}|{cells[2]}", (key, rows) => $"{key}|{(rows.Last()[5] is [_, ..] value ? value : "NULL")}");
}
