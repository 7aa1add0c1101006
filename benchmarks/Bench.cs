namespace Pnwsgd.Benchmarks;

/// <summary>The published program, a folder to work in, and the way that results are taken and shown.</summary>
internal sealed class Bench(string program, string folder)
{
    public string Schema => Path.Combine(Path.GetDirectoryName(program)!, "schemas", "PNWSGDSchema.xsd");

    public string Data => PathOf("data");

    public string Database => Path.Combine(Data, "pnwsgd.db");

    /// <summary>Runs the contestants in turn, round after round, and gives each one's median time and highest memory.</summary>
    public static Timing[] Race(int rounds, params Func<Timing>[] contestants)
    {
        var results = Enumerable.Range(0, rounds).Select(_ => contestants.Select(run => run()).ToArray()).ToList();
        return
        [
            .. contestants.Select(
                (_, i) =>
                    results.Select(round => round[i]).OrderBy(t => t.Seconds).ElementAt(rounds / 2) with
                    {
                        Megabytes = results.Max(round => round[i].Megabytes),
                    }
            ),
        ];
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

    public static void Row(string name, string ours, string peer, string result, string target, bool isMet) =>
        Console.WriteLine($"| {name} | {ours} | {peer} | {result} | {target} | {(isMet ? "met" : "missed")} |");

    /// <summary>Earlier writes are flushed first, so that a run waits only for its own.</summary>
    public static Timing Time(string peer, params string[] arguments)
    {
        Shell.Run("sync");
        return Shell.Run(peer, arguments);
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    public Timing Pnwsgd(params string[] arguments) => Time(program, [.. arguments, "--data", Data]);

    /// <summary>Starts again with a database that holds only the streams' definitions.</summary>
    public void Reset(int streams)
    {
        if (Directory.Exists(Data))
        {
            Directory.Delete(Data, recursive: true);
        }

        Pnwsgd("load", Readings.WriteDefinitions(folder, streams));
    }

    public Timing LoadAnew(DataFile file)
    {
        Reset(file.Streams);
        var timing = Pnwsgd("load", file.Path);
        Verify([file]);
        return timing;
    }

    /// <summary>The view must hold exactly these files' rows, and their sum.</summary>
    public void Verify(IReadOnlyList<DataFile> files)
    {
        var found = Shell
            .Run("sqlite3", Database, "SELECT COUNT(*), SUM(CAST(ROUND(Value * 1000) AS INTEGER)) FROM Measurements")
            .Output.Trim();
        var expected = $"{files.Sum(file => file.Rows)}|{files.Sum(file => file.Thousandths)}";
        if (found != expected)
        {
            throw new InvalidOperationException($"The database holds {found} (rows|sum), but {expected} were sent.");
        }
    }

    public void Clear()
    {
        Directory.Delete(folder, recursive: true);
        Directory.CreateDirectory(folder);
    }
}
