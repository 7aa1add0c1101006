using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Core.Reading.Text;
using static Pnwsgd.Loader.Hsm.RecordingPagePanel;

namespace Pnwsgd.Loader.Hsm;

/// <summary>A page that plots a recording. Its size follows neither the number of samples nor, past a point, that of channels.</summary>
internal sealed class RecordingPage
{
    private const int MostPanels = 48;
    private const int MostDigital = 128;
    private const int MostListed = 100;
    private const double Left = 64;
    private const double Width = 1020;
    private const double CloseUpWidth = 340;
    private const double CloseUpGap = 50;
    private const int CyclesBefore = 2;
    private const int CyclesAfter = 6;

    private readonly ComtradeRecording _recording;
    private readonly ComtradeConfiguration _configuration;
    private readonly RecordingPageSurvey _survey;
    private readonly RecordingPageMark _mark;

    private RecordingPage(ComtradeRecording recording, DateTime? faultTimeUtc)
    {
        (_recording, _configuration, _survey) = (recording, recording.Configuration, new RecordingPageSurvey(recording));
        _mark = RecordingPageMark.Of(_configuration, _survey, faultTimeUtc);
    }

    /// <summary>The fault time is null for continuous data.</summary>
    public static void Write(
        Stream output,
        ComtradeRecording recording,
        string title,
        DateTime? faultTimeUtc,
        RecordingPageMonitor? monitor = null
    )
    {
        var model = new RecordingPage(recording, faultTimeUtc).Model(title, monitor);
        output.Write(Encodings.Utf8.GetBytes(HtmlTemplate.Render("Hsm/RecordingPage", model)));
    }

    private static string Short(string text) => Wording.OneLine(Wording.Shorten(text, 64));

    private static string Name(string name, char kind, int index) => name == "" ? $"{kind}{Wording.Id(index + 1)}" : Short(name);

    private static string Duration(double seconds) =>
        Math.Abs(seconds) < 1 ? $"{Number(Math.Round(seconds * 1e3, 3))} ms" : $"{Number(seconds)} s";

    private static string Listed(IEnumerable<string> items) =>
        items.ToList() is var all && all.Count > MostListed
            ? $"{string.Join(", ", all.Take(MostListed))} and {Wording.Number(all.Count - MostListed)} more"
            : string.Join(", ", all);

    private static string Side(AnalogChannel channel) =>
        channel.Side is null
            ? ""
            : $"{channel.Side} values{(channel.Ratio is var (primary, secondary) && primary != secondary ? $", ratio {Number(primary)}:{Number(secondary)}" : "")}";

    private object Model(string title, RecordingPageMonitor? monitor)
    {
        var axes = Axes();
        var panels = Of(_configuration.Analog, _survey.Ranges).ToList();
        var changing = Enumerable
            .Range(0, _survey.Changes.Length)
            .Where(i => _survey.Changes[i].Count > 0)
            .OrderBy(i => _survey.Changes[i].First)
            .ToList();
        var analog = panels
            .Take(MostPanels)
            .SelectMany(panel => panel.Channels)
            .ToDictionary(i => i, _ => axes.ConvertAll(axis => new RecordingPageTrace(axis)));
        var digital = changing.Take(MostDigital).ToDictionary(i => i, _ => axes.ConvertAll(axis => new RecordingPageTrace(axis)));
        Draw(axes, analog, digital);

        var left = panels.Skip(MostPanels).Sum(panel => panel.Channels.Length) + changing.Count - digital.Count;
        var origin = _mark.Name is null ? "first sample" : _mark.Name;
        return new
        {
            Title = Wording.OneLine(title),
            Mark = _mark,
            Monitor = monitor,
            Facts = Facts().Where(fact => fact.Text != "").Select(fact => new { fact.Name, fact.Text }).ToList(),
            HasPauses = _survey.Stretches.Count > 1,
            Axes = axes.Select((axis, i) => axis.Model(_mark, i == 0 ? $"Whole recording, time from the {origin}" : $"Around the {origin}"))
                .ToList(),
            Panels = panels
                .Take(MostPanels)
                .Select(panel => new
                {
                    Levels = panel.Levels().ToList(),
                    Channels = panel
                        .Channels.Select(
                            (i, phase) =>
                                new
                                {
                                    Name = Name(_configuration.Analog[i].Name, 'A', i),
                                    Range = Range(i),
                                    Tone = panel.Channels.Length == 1 ? "single" : $"phase-{"abc"[phase]}",
                                    Path = string.Concat(analog[i].Select(trace => trace.Line(panel.Y))),
                                }
                        )
                        .ToList(),
                    Side = Side(_configuration.Analog[panel.Channels[0]]),
                })
                .ToList(),
            Digital = changing
                .Take(MostDigital)
                .Select(i => new
                {
                    Name = Name(_configuration.Digital[i].Name, 'D', i),
                    Change = $"{(_survey.FirstStates[i] ? "off" : "on")} at {Duration(_survey.Changes[i].First - _mark.Seconds)}, "
                        + Wording.Count(_survey.Changes[i].Count, "change"),
                    Path = string.Concat(digital[i].Select(trace => trace.Bars())),
                })
                .ToList(),
            Steady = Listed(
                Enumerable
                    .Range(0, _survey.Ranges.Length)
                    .Except(panels.SelectMany(panel => panel.Channels))
                    .Select(i => $"{Name(_configuration.Analog[i].Name, 'A', i)} ({Range(i)})")
            ),
            AlwaysOn = Always(true),
            AlwaysOff = Always(false),
            LeftOut = left == 0 ? null : Wording.Count(left, "more channel"),
        };
    }

    /// <summary>Adds a close-up where the whole recording is too long to show single cycles, and its samples are dense enough to.</summary>
    private List<RecordingPageAxis> Axes()
    {
        var cycle = 1 / (_configuration.LineFrequency ?? 50);
        var cycles = _survey.Stretches.Sum(stretch => stretch.To - stretch.From) / cycle;
        var around = _survey.Stretches.Find(stretch => stretch.From <= _mark.Seconds && _mark.Seconds <= stretch.To);
        if (_mark.Name is null || around.From == around.To || cycles < 3 * (CyclesBefore + CyclesAfter) || _recording.Count < 4 * cycles)
        {
            return [new(_survey.Stretches, Left, Width)];
        }

        var closeUp = (
            Math.Max(around.From, _mark.Seconds - (CyclesBefore * cycle)),
            Math.Min(around.To, _mark.Seconds + (CyclesAfter * cycle))
        );
        return [new(_survey.Stretches, Left, Width - CloseUpWidth - CloseUpGap), new([closeUp], Left + Width - CloseUpWidth, CloseUpWidth)];
    }

    private void Draw(
        List<RecordingPageAxis> axes,
        Dictionary<int, List<RecordingPageTrace>> analog,
        Dictionary<int, List<RecordingPageTrace>> digital
    )
    {
        foreach (var sample in _recording.Samples())
        {
            if (sample.IsAfterPause)
            {
                analog.Values.Concat(digital.Values).SelectMany(traces => traces).ToList().ForEach(trace => trace.Break());
            }

            for (var i = 0; i < axes.Count && axes[i].Shows(sample.Seconds); i++)
            {
                var x = axes[i].X(sample.Seconds);
                foreach (var (channel, traces) in analog)
                {
                    traces[i].Add(x, sample.Analog[channel]);
                }

                foreach (var (channel, traces) in digital)
                {
                    traces[i].Add(x, sample.Digital[channel] ? 1 : 0);
                }
            }
        }
    }

    private (string Name, string Text)[] Facts() =>
        [
            (
                "Recorder",
                string.Join(", ", ((string[])[_configuration.Station, _configuration.Device]).Where(name => name != "").Select(Short))
            ),
            ("First sample", $"{RecordingPageMark.Text(_configuration.Start)} ({RecordingPageMark.Zone(_configuration)})"),
            ("Length", $"{Duration(_survey.To - _survey.From)}, {Wording.Count(_recording.Count, "sample")}"),
            (
                "Sampling",
                Listed(_configuration.Rates.Select(rate => rate.Hertz == 0 ? "by timestamps" : $"{Number(rate.Hertz)} Hz").Distinct())
            ),
            ("Line frequency", _configuration.LineFrequency is { } hertz ? $"{Number(hertz)} Hz" : ""),
            (
                "Format",
                $"COMTRADE {Wording.Id(_configuration.Revision)} {_configuration.Format}, "
                    + $"{Wording.Number(_configuration.Analog.Count)} analog and {Wording.Count(_configuration.Digital.Count, "digital channel")}"
            ),
        ];

    private string Range(int channel) =>
        _survey.Ranges[channel] is var (low, high) && low > high
            ? "no values"
            : $"{Number(low)}{(low < high ? $" to {Number(high)}" : "")} {Short(_configuration.Analog[channel].Unit)}".TrimEnd();

    private string Always(bool state) =>
        Listed(
            Enumerable
                .Range(0, _survey.Changes.Length)
                .Where(i => _survey.Changes[i].Count == 0 && _survey.FirstStates[i] == state)
                .Select(i => Name(_configuration.Digital[i].Name, 'D', i))
        );
}
