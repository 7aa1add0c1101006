using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Checks;

/// <summary>Some of a stream's readings, in order of start and end, with none left out between the first and the last.</summary>
internal sealed record Series(StreamFacts Stream, ArraySegment<Measurement> Readings)
{
    /// <summary>Whether more time passes before this reading than between its neighbours.</summary>
    public bool HasHoleBefore(int index)
    {
        TimeSpan StepTo(int i) => i > 0 && i < Readings.Count ? Readings[i].Start - Readings[i - 1].Start : TimeSpan.MaxValue;

        return Readings[index].Start > Readings[index - 1].End
            && StepTo(index) / 1.5 > (StepTo(index - 1) < StepTo(index + 1) ? StepTo(index - 1) : StepTo(index + 1));
    }

    /// <summary>One stretch for each run of at least so many readings for which the test holds, described by its first.</summary>
    public IEnumerable<Stretch> RunsWhere(
        Func<Measurement, bool> test,
        Func<Measurement, string> describe,
        long shortest = 1,
        bool endsAtHoles = false
    )
    {
        for (var i = 0; i < Readings.Count;)
        {
            var (first, end) = (i, DateTime.MinValue);
            for (; i < Readings.Count && test(Readings[i]) && !(endsAtHoles && i > first && HasHoleBefore(i)); i++)
            {
                end = Readings[i].End > end ? Readings[i].End : end;
            }

            if (i - first >= shortest)
            {
                yield return new Stretch(Readings[first].Start, end, describe(Readings[first]));
            }

            i = Math.Max(i, first + 1);
        }
    }
}

/// <summary>One reading. A NULL value is NaN here.</summary>
internal readonly record struct Measurement(DateTime Start, DateTime End, double Value, MeasurementKind Kind);

/// <summary>What many readings have in common.</summary>
internal sealed class MeasurementKind(string duration, Unit unit, string status)
{
    public string DurationText => duration;

    public IsoDuration Duration { get; } = IsoDuration.Parse(duration).GetValueOrDefault();

    public Unit Unit => unit;

    public bool IsMissed { get; } = status.StartsWith("Missed", StringComparison.Ordinal);

    public bool IsNotApplicable { get; } = status == "Not Applicable";

    /// <summary>An electrical quantity, which is expected to vary, but not wildly. Counts, prices and ratios may do as they like.</summary>
    public bool IsElectrical { get; } = unit.Quantity?.Split(' ')[^1] is "energy" or "power" or "voltage" or "current";
}

/// <summary>What the other records say about a stream.</summary>
/// <param name="Utility">Whose it is.</param>
/// <param name="Id">Its DataStreamID.</param>
/// <param name="MeasurementType">From its definition.</param>
/// <param name="Quantities">Those that suit the type. Null if any does.</param>
/// <param name="Service">When each of its devices was in service, as far as that was reported. Always, if it has none.</param>
internal sealed record StreamFacts(string Utility, string Id, string MeasurementType, string[]? Quantities, IReadOnlyList<Period> Service)
{
    private (MeasurementKind? Kind, bool Suits) _last;

    /// <summary>The length of the readings that it last had a long unbroken run of, in this run or an earlier one. Zero if it never had.</summary>
    public TimeSpan UsualInterval { get; set; }

    /// <summary>Each reading states its seconds, so a hole of an hour between two months is not the clocks changing.</summary>
    public bool HasExactTimes { get; init; }

    public bool Suits(MeasurementKind kind)
    {
        if (kind != _last.Kind)
        {
            _last = (kind, Quantities is null || kind.Unit.Quantity is null || Quantities.Contains(kind.Unit.Quantity));
        }

        return _last.Suits;
    }

    /// <summary>The parts of a stretch in which a reading could be expected.</summary>
    public IEnumerable<Stretch> InService(Stretch stretch) =>
        Service
            .Select(period =>
                stretch with
                {
                    From = period.From > stretch.From ? period.From : stretch.From,
                    To = period.To < stretch.To ? period.To : stretch.To,
                }
            )
            .Where(part => part.From < part.To);
}

/// <summary>A finding on a stream, before it is joined with its neighbours. Its message must stay true when it is.</summary>
internal sealed record Stretch(DateTime From, DateTime To, string Message, double? Amount = null);
