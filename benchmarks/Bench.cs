using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Pnwsgd.Benchmarks;

/// <summary>The published program, a folder to work in, and the way that results are taken and shown.</summary>
internal sealed record Bench(string Program, string Folder)
{
    public string Schema => Path.Combine(Path.GetDirectoryName(Program)!, "schemas", "PNWSGDSchema.xsd");

    public string Data { get; private init; } = Path.Combine(Folder, "data");

    public string Database => Path.Combine(Data, "pnwsgd.db");

    /// <summary>Without the rolling audit or a schedule, and with monitoring on a free loopback port.</summary>
    public string Settings
    {
        get
        {
            File.WriteAllText(
                PathOf("settings.json"),
                """{ "Reconciliation": { "AuditPercent": 0, "Schedule": "off" }, "Monitoring": { "Url": "http://127.0.0.1:0" } }"""
            );
            return PathOf("settings.json");
        }
    }

    /// <summary>Runs the contestants in turn, round after round, and gives each one's median time and highest memory.</summary>
    public static Timing[] Race(int rounds, params Func<Timing>[] contestants) => Race(rounds, _ => [.. contestants.Select(run => run())]);

    /// <summary>The same for a round that is told its number, and gives its contestants' results.</summary>
    public static Timing[] Race(int rounds, Func<int, Timing[]> run)
    {
        var results = Enumerable.Range(0, rounds).Select(run).ToList();
        return
        [
            .. results[0].Select((_, i) =>
                results.Select(round => round[i]).OrderBy(t => t.Seconds).ElementAt(rounds / 2) with
                {
                    Megabytes = results.Max(round => round[i].Megabytes),
                    MegabytesWritten = results.Select(round => round[i].MegabytesWritten).Order().ElementAt(rounds / 2),
                }
            ),
        ];
    }

    /// <summary>A wrong answer ends the benchmark, however fast it came.</summary>
    public static void Require(bool isRight, string otherwise)
    {
        if (!isRight)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    public static void Ratio(string name, Timing ours, string peerName, Timing peer, double most) =>
        Row(
            name,
            $"{ours}",
            $"{peerName}, {peer}",
            $"{ours.Seconds / peer.Seconds:0.00} ×",
            $"at most {most} ×",
            ours.Seconds <= most * peer.Seconds
        );

    public static void Limit(string name, double value, string unit, double most) =>
        Row(name, "", "", $"{value:0} {unit}", $"at most {most} {unit}", value <= most);

    public static void Row(string name, string ours, string peer, string result, string target, bool? isMet) =>
        Console.WriteLine($"| {name} | {ours} | {peer} | {result} | {target} | {(isMet is null ? "" : isMet.Value ? "met" : "missed")} |");

    /// <summary>Earlier writes are flushed first, so that a run waits only for its own.</summary>
    public static Timing Time(string peer, params string[] arguments)
    {
        Shell.Run("sync");
        return Shell.Run(peer, arguments);
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Another installation, in the same folder.</summary>
    public Bench Beside(string name) => this with { Data = PathOf(name) };

    public void CopyTo(Bench other)
    {
        other.Remove();
        Shell.Run("cp", "-a", Data, other.Data);
    }

    public Timing Pnwsgd(params string[] arguments) => Time(Program, [.. arguments, "--data", Data]);

    public Process Start(params string[] arguments) => Shell.Start(Program, [.. arguments, "--data", Data]);

    public Timing Query(string sql) => Time("sqlite3", Database, sql);

    /// <summary>Counts and sums a view in sqlite3, and checks the answer.</summary>
    public Timing Sum(string source, Total expected, string thousandths = "Value * 1000")
    {
        var time = Query($"SELECT {Total.Sql(thousandths)} FROM {source}");
        expected.Check(source, time.Output);
        return time;
    }

    public void Size(string name, long rows) => Limit(name, (double)new FileInfo(Database).Length / rows, "bytes a row", 50);

    /// <summary>By the last reconciliation.</summary>
    public long ReadingsChecked()
    {
        var report = Directory.GetFiles(Path.Combine(Data, "reports"), "*.json").Max(StringComparer.Ordinal)!;
        return (long)JsonNode.Parse(File.ReadAllText(report))!["readingsChecked"]!;
    }

    /// <summary>Starts again with a database that holds only the streams' definitions.</summary>
    public void Reset(int streams)
    {
        Remove();
        Pnwsgd("load", Readings.WriteDefinitions(Folder, streams));
    }

    public Timing LoadAnew(DataFile file, params string[] options)
    {
        Reset(file.Streams);
        var timing = Pnwsgd(["load", file.Path, .. options]);
        Verify([file]);
        return timing;
    }

    /// <summary>The view must hold exactly these files' rows, and their sum.</summary>
    public void Verify(IReadOnlyList<DataFile> files) => Sum("Measurements", Total.Sum(files.Select(file => file.Total)));

    public void Clear()
    {
        Directory.Delete(Folder, recursive: true);
        Directory.CreateDirectory(Folder);
    }

    private void Remove()
    {
        if (Directory.Exists(Data))
        {
            Directory.Delete(Data, recursive: true);
        }
    }
}
