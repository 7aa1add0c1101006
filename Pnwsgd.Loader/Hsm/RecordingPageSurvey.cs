using Pnwsgd.Core.Hsm.Comtrade;

namespace Pnwsgd.Loader.Hsm;

/// <summary>What a first pass over the samples shows, and the plots need before they can be laid out.</summary>
internal sealed class RecordingPageSurvey
{
    private const int MostStretches = 10;

    public RecordingPageSurvey(ComtradeRecording recording)
    {
        var configuration = recording.Configuration;
        Ranges = [.. configuration.Analog.Select(_ => (double.PositiveInfinity, double.NegativeInfinity))];
        Changes = new (long, double)[configuration.Digital.Count];
        bool[]? previous = null;
        foreach (var sample in recording.Samples())
        {
            if (previous is null || (sample.IsAfterPause && Stretches.Count <= MostStretches))
            {
                Stretches.Add((sample.Seconds, sample.Seconds));
            }

            Stretches[^1] = (Math.Min(Stretches[^1].From, sample.Seconds), Math.Max(Stretches[^1].To, sample.Seconds));
            for (var i = 0; i < Ranges.Length; i++)
            {
                Ranges[i] = (double.MinNumber(Ranges[i].Low, sample.Analog[i]), double.MaxNumber(Ranges[i].High, sample.Analog[i]));
            }

            for (var i = 0; previous is not null && i < Changes.Length; i++)
            {
                if (sample.Digital[i] != previous[i])
                {
                    Changes[i] = (Changes[i].Count + 1, Changes[i].Count == 0 ? sample.Seconds : Changes[i].First);
                }
            }

            FirstStates = previous is null ? sample.Digital : FirstStates;
            previous = sample.Digital;
        }

        (From, To) = (Stretches.Min(stretch => stretch.From), Stretches.Max(stretch => stretch.To));
        Stretches = Stretches.Count > MostStretches ? [(From, To)] : Stretches;
    }

    public double From { get; }

    public double To { get; }

    /// <summary>The seconds between pauses, or all as one if there are too many to set side by side.</summary>
    public List<(double From, double To)> Stretches { get; } = [];

    /// <summary>For each analog channel. Low is above High if it has no value at all.</summary>
    public (double Low, double High)[] Ranges { get; }

    /// <summary>How often each digital channel changes, and at which second it first does.</summary>
    public (long Count, double First)[] Changes { get; }

    public bool[] FirstStates { get; } = [];
}
