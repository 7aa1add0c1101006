using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Writes a recording with a row for each sample and a column for each channel.</summary>
internal static class ComtradeCsv
{
    public static void Write(ComtradeRecording recording, Stream output)
    {
        var (configuration, invariant) = (recording.Configuration, CultureInfo.InvariantCulture);
        var zone = configuration.UtcOffset is { } offset
            ? (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", invariant)
            : "";
        using var csv = CsvOutput.Open(output, Columns(configuration));
        foreach (var sample in recording.Samples())
        {
            using var row = csv.NewRow();
            row[0].Set(sample.Number.ToString(invariant));
            row[1].Set(sample.Seconds.ToString("0.#########", invariant));
            row[2].Set(configuration.TimeAt(sample.Seconds).ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff", invariant) + zone);
            var column = 3;
            foreach (var value in sample.Analog)
            {
                // The digits past the fifteenth are only the rounding of the multiplication.
                row[column++].Set(double.IsNaN(value) ? "" : value.ToString("G15", invariant));
            }

            foreach (var state in sample.Digital)
            {
                row[column++].Set(state ? "1" : "0");
            }
        }
    }

    private static IEnumerable<string> Columns(ComtradeConfiguration configuration)
    {
        var analog = configuration.Analog.Select(
            (channel, i) => (channel.Name == "" ? $"A{Wording.Id(i + 1)}" : channel.Name) + (channel.Unit == "" ? "" : $" ({channel.Unit})")
        );
        var digital = configuration.Digital.Select((channel, i) => channel.Name == "" ? $"D{Wording.Id(i + 1)}" : channel.Name);
        var uses = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var name in ((string[])["Sample", "Seconds", "Time", .. analog, .. digital]).Select(name =>
                Wording.OneLine(SpreadsheetText.Guard(name))
            )
        )
        {
            var unique = name;
            while (!uses.TryAdd(unique, 1))
            {
                unique = $"{name} #{Wording.Id(++uses[name])}";
            }

            yield return unique;
        }
    }
}
