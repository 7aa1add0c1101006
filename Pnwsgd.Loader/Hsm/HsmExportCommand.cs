using System.CommandLine;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Hsm;

internal sealed class HsmExportCommand(Invocation call, Database database, OutputFile outFile)
{
    private const int MostListed = 10;

    public static Command Define() =>
        Verb.Of<HsmExportCommand>(
            "export",
            "Write one recording. The options need only be enough to tell it from the others.",
            command => command.Run(),
            new Option<string>("--utility") { Description = "Who sent it.", HelpName = "ID" },
            HsmOptions.Monitors("What recorded it."),
            HsmOptions.Time("--fault-time", "A triggered recording's."),
            HsmOptions.Time("--start", "A continuous recording's start."),
            HsmOptions.Time("--end", "Its end."),
            new Option<string>("--format")
            {
                Description = "COMTRADE as it was sent, scaled samples, or plots.",
                DefaultValueFactory = _ => "comtrade",
            }.AcceptOnlyFromAmong("comtrade", "csv", "html"),
            OutputFile.Option(
                "A file, or a folder in which it gets a name. Without it, the current folder for COMTRADE and standard output for the others."
            )
        );

    private static void WritePage(Stream output, StoreSession session, Recording recording, ComtradeRecording decoded)
    {
        var (history, named) = (new MonitorStore(session).Of(recording), new RecordingStore(session).CapabilityDateOf(recording));
        var monitor = RecordingPageMonitor.Of(recording, history, named);
        RecordingPage.Write(output, decoded, $"{recording}", recording.IsTriggered ? recording.Start : null, monitor);
    }

    private int Run()
    {
        using var session = database.Existing().Open(call.Stop);
        var store = new RecordingStore(session);
        var recording = Select(store.All());
        var log = new DiagnosticLog();
        try
        {
            if (recording.DescribeMissing() is { } missing)
            {
                throw new RefusalException(ComtradeCodes.BadComtrade, $"It lacks {missing}. Ask with: pnwsgd hsm request missing");
            }

            Write(session, recording, store.FilesOf(recording), log);
        }
        catch (RefusalException refusal)
        {
            call.Terminal.Error.WriteLine(Wording.OneLine($"pnwsgd: The recording {recording} cannot be exported. {refusal.Message}"));
            return ExitCodes.Refused;
        }

        log.ToList().ToList().ForEach(diagnostic => call.Terminal.Error.WriteLine(diagnostic.Labelled()));
        if (recording.LastBlockNumber is null)
        {
            call.Terminal.Error.WriteLine("warning: No inventory has given the recording's LastBlockNumber, so more blocks may exist.");
        }

        return ExitCodes.Done;
    }

    private Recording Select(List<Recording> recordings)
    {
        var (utility, monitors) = (call.Participant("--utility"), call.Monitors());
        var (fault, start, end) = (call.Time("--fault-time"), call.Time("--start"), call.Time("--end"));
        return recordings.FindAll(r =>
            (utility ?? r.Utility) == r.Utility
            && (monitors.Count == 0 || monitors.Contains(r.Monitor))
            && (fault is null || (r.IsTriggered && r.Start == fault))
            && ((start ?? end) is null || (!r.IsTriggered && (start ?? r.Start, end ?? r.End) == (r.Start, r.End)))
        ) switch
        {
            [var only] => only,
            [] => throw new UsageException(
                "No recording matches. `pnwsgd export HsmRecordings` lists them. Keep the Z on its times, since a time without one is read as UTC+10."
            ),
            var several => throw new UsageException(
                $"{Wording.Number(several.Count)} recordings match: {string.Join("; ", several.Take(MostListed))}{(several.Count > MostListed ? "; …" : ".")} Choose one with --monitor and --fault-time or --start."
            ),
        };
    }

    private void Write(StoreSession session, Recording recording, ComtradeFiles files, DiagnosticLog log)
    {
        var name = string.Create(
            CultureInfo.InvariantCulture,
            $"{recording.Monitor.StationEID}_{recording.Monitor.MonitorID}_{recording.Start:yyyyMMdd'T'HHmmss.FFFFFF'Z'}"
        );
        if (call.Value<string>("--format") is ("csv" or "html") and var format)
        {
            var decoded = ComtradeRecording.Read(files, log);
            outFile.Write(
                format == "csv" ? output => ComtradeCsv.Write(decoded, output) : output => WritePage(output, session, recording, decoded),
                $"{name}.{format}"
            );
            return;
        }

        // The bytes are given as they came even if they do not decode, which is when somebody most needs to see them.
        var path = call.Value<string>("--out") ?? ".";
        var stem =
            OutputFile.IsFolder(path) ? Path.Combine(path, name)
            : Path.GetExtension(path).ToUpperInvariant() is ".CFG" or ".DAT" ? path[..^4]
            : path;
        (string Extension, byte[]? Bytes)[] parts = [("cfg", files.Configuration), ("dat", files.Data), ("hdr", files.Header)];
        foreach (var (extension, bytes) in parts.Where(part => part.Bytes is not null))
        {
            outFile.Write($"{stem}.{extension}", output => output.Write(bytes));
            call.Terminal.Line($"{stem}.{extension}");
        }

        try
        {
            ComtradeRecording.Read(files, log);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(refusal.Code, $"Its files were written as they came, but they do not decode. {refusal.Message}");
        }
    }
}
