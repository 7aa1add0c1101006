namespace Pnwsgd.Benchmarks;

internal static class SftpCases
{
    public static void SmallFiles(Bench bench)
    {
        using var server = new SftpServer(bench);
        var files = Enumerable
            .Range(0, 2000)
            .Select(i => new Readings(100, 1) { FirstInterval = i }.WriteCsv(bench.PathOf("inbox")))
            .ToList();
        bench.Reset(100);

        var time = bench.Pnwsgd("run", "--once", "--config", server.Settings(bench.PathOf("inbox"), "Move"));

        bench.Verify(files);
        Bench.Row(
            "2,000 files of 100 rows over SFTP",
            $"{time}",
            "",
            $"{files.Count / time.Seconds:0} files a second",
            "at least 50",
            files.Count / time.Seconds >= 50
        );
    }

    /// <summary>One file is taken, and its copies are entered beside it. All are due to be read again, which is the worst case.</summary>
    public static void KeptFiles(Bench bench)
    {
        const int Count = 50_000;
        using var server = new SftpServer(bench);
        var file = new Readings(100, 1).WriteCsv(bench.PathOf("inbox"));
        var settings = server.Settings(bench.PathOf("inbox"), "Keep");
        bench.Reset(100);
        bench.Pnwsgd("run", "--once", "--config", settings);
        foreach (var copy in Enumerable.Range(1, Count - 1).Select(i => $"{file.Path}.{i}"))
        {
            File.Copy(file.Path, copy);
            File.SetLastWriteTimeUtc(copy, File.GetLastWriteTimeUtc(file.Path));
        }

        const string Same = "Source, Bytes, ModifiedDateTime, Sha256, ReceivedDateTime, Attempts, IsFinished, IsInInbox";
        Bench.Time(
            "sqlite3",
            bench.Database,
            $"INSERT INTO store_Uploads (UploadID, Name, {Same}) "
                + $"SELECT value, Name || '.' || value, {Same} FROM store_Uploads, generate_series(1, {Count - 1})"
        );

        var time = Bench.Race(3, () => bench.Pnwsgd("run", "--once", "--config", settings))[0];

        bench.Verify([file]);
        Bench.Limit("polling 50,000 kept files over SFTP, the whole process", time.Seconds, "s", 5);
    }

    /// <summary>The file is a duplicate of one that is loaded, so the whole process downloads, hashes and archives it, and reads no row.</summary>
    public static void Download(Bench bench)
    {
        using var server = new SftpServer(bench);
        var file = new Readings(10_000, 100).WriteXml(bench.PathOf("inbox"));
        var settings = server.Settings(bench.PathOf("inbox"), "Keep");
        bench.LoadAnew(file);
        Timing Ours()
        {
            File.SetLastWriteTimeUtc(file.Path, File.GetLastWriteTimeUtc(file.Path).AddSeconds(1));
            Array.ForEach(Directory.GetDirectories(Path.Combine(bench.Data, "archive")), folder =>
                Directory.Delete(folder, recursive: true)
            );
            var time = bench.Pnwsgd("run", "--once", "--config", settings);
            return time.Output.Contains("1 duplicate", StringComparison.Ordinal)
                ? time
                : throw new InvalidOperationException($"The file did not arrive whole: {time.Output}");
        }

        Timing Theirs()
        {
            File.Delete(bench.PathOf("copy"));
            return server.Get(file.Path, bench.PathOf("copy"));
        }

        var times = Bench.Race(
            5,
            Ours,
            Theirs,
            () => bench.Pnwsgd("run", "--once", "--config", settings),
            () => server.Get(settings, bench.PathOf("small copy"))
        );
        Timing Transfer(int contestant) => times[contestant] with { Seconds = times[contestant].Seconds - times[contestant + 2].Seconds };

        Bench.Ratio($"downloading {new FileInfo(file.Path).Length / 1e6:0} MB over SFTP", times[0], "sftp", times[1], 1.7);
        Bench.Ratio("the same, less each one's start-up and login", Transfer(0), "sftp", Transfer(1), 1.7);
    }
}
