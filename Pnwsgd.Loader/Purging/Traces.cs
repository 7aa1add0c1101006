using System.Text;
using System.Text.Json;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Purging;

/// <summary>What a file has left in the reports and the logs.</summary>
internal sealed class Traces(DataDirectory data)
{
    /// <summary>Every file of each report that has a finding which repeats one of the names.</summary>
    public List<string> ReportsOn(HashSet<string> names, DateTime since)
    {
        var mentions = Erasure.Mentions(names);
        bool Repeats(string path)
        {
            try
            {
                using var file = File.OpenRead(path);
                using var report = JsonDocument.Parse(file);
                var findings = report.RootElement.GetProperty("findings").EnumerateArray()
                    .Concat(report.RootElement.TryGetProperty("mended", out var mended) ? [.. mended.EnumerateArray()] : []);
                return report.RootElement.GetProperty("started").GetDateTimeOffset().UtcDateTime >= since.AddDays(-1)
                    && findings.Any(f => mentions($"{f.GetProperty("subject")}", $"{f.GetProperty("message")} {ReasonOf(f)}"));
            }
            catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException)
            {
                // What cannot be shown to be clean is taken not to be.
                return true;
            }
        }

        // The JSON goes last, because it is what says that the others must.
        string[] forms = [".html", ".csv", ".json"];
        var reports = FilesIn("reports", "reconciliation-*.json").Where(path => names.Count > 0 && Repeats(path));
        return [.. reports.SelectMany(path => forms.Select(form => Path.ChangeExtension(path, form))).Where(File.Exists)];
    }

    /// <summary>
    /// Blanks what the log says of each file after its name and outcome. A worker may be appending, so the bytes are overwritten
    /// where they are.
    /// </summary>
    public void BlankLogs(IEnumerable<LedgerEntry> files)
    {
        var leads = files.SelectMany(file =>
            new[] { $" as file {Wording.Id(file.FileID)}, ", $": {file.UploadName} could not be taken, " }
        );
        var patterns = leads.Select(lead => Encoding.UTF8.GetBytes(Wording.OneLine(lead))).ToList();
        foreach (var path in FilesIn("logs", "*.log"))
        {
            using var log = File.OpenHandle(path, access: FileAccess.ReadWrite, share: FileShare.ReadWrite | FileShare.Delete);
            var text = new byte[RandomAccess.GetLength(log)];
            RandomAccess.Read(log, text, 0);
            foreach (var pattern in patterns)
            {
                for (var from = 0; text.AsSpan(from).IndexOf(pattern) is >= 0 and var found;)
                {
                    var start = from + found + pattern.Length;
                    from = EndOfEvent(text, start);
                    RandomAccess.Write(
                        log,
                        Array.ConvertAll(text[start..from], old => old is (byte)'\n' or (byte)'\r' ? old : (byte)' '),
                        start
                    );
                }
            }

            RandomAccess.FlushToDisk(log);
        }
    }

    private static string ReasonOf(JsonElement finding) => finding.TryGetProperty("reason", out var reason) ? $"{reason}" : "";

    /// <summary>An event's stack trace follows on indented lines.</summary>
    private static int EndOfEvent(byte[] text, int from)
    {
        while (from < text.Length && (text[from] != '\n' || (from + 1 < text.Length && text[from + 1] == ' ')))
        {
            from++;
        }

        return from;
    }

    private string[] FilesIn(string folder, string pattern) =>
        Directory.Exists(data.Folder(folder)) ? Directory.GetFiles(data.Folder(folder), pattern) : [];
}
