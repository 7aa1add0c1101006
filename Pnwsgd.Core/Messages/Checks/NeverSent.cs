using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>A member of a test case, or a stream of a device in service, that has had no reading since it became one.</summary>
internal static class NeverSent
{
    public const string Name = "never-sent";

    /// <param name="utility">Whose streams they are.</param>
    /// <param name="expectations">Without those of regular streams in service. One of them that stops is a silent one.</param>
    /// <param name="lastReadings">The last instant that each stream has a reading for, if it has any.</param>
    /// <param name="readings">From the utility's first day of readings to where its streams have got. Null if it has none.</param>
    /// <param name="now">The time of the run.</param>
    /// <param name="thresholds">The settings.</param>
    public static IEnumerable<Finding> Find(
        string utility,
        IEnumerable<Expectation> expectations,
        IReadOnlyDictionary<string, DateTime> lastReadings,
        Period? readings,
        DateTime now,
        Thresholds thresholds
    )
    {
        foreach (var stream in expectations.GroupBy(expectation => expectation.DataStreamID))
        {
            var hasReadings = lastReadings.TryGetValue(stream.Key, out var last);
            foreach (var run in Unbroken(stream))
            {
                // It is measured against the utility's other streams, as a silence is, and by the clock if none has had a reading since.
                var from = run[0].StartDateTime < Transaction.BlankDate ? Transaction.BlankDate : run[0].StartDateTime;
                var horizon = readings?.To >= from ? readings.Value.To : now;
                var current = run.FindAll(expectation => expectation.StartDateTime <= horizon && !(expectation.EndDateTime <= horizon));
                if (current.Count > 0 && horizon - from >= thresholds.SilentStream && !(hasReadings && IsMet(run[0], last)))
                {
                    // Its size leaves out the years before the utility's first reading, and goes by whole days of the clock.
                    var since = readings?.From > from ? readings.Value.From : from;
                    var lack = hasReadings ? "had no reading since" : "never had a reading";
                    yield return new Finding
                    {
                        Check = Name,
                        Utility = utility,
                        Subject = stream.Key,
                        From = from,
                        Horizon = from + ((horizon == now ? now.Date : horizon) - since),
                        Message = $"The stream {Describe(current)}, but has {lack}.",
                    };
                    break;
                }
            }
        }
    }

    private static bool IsMet(Expectation first, DateTime lastReading) =>
        lastReading >= first.StartDateTime || first.StartDateTime == Transaction.BlankDate;

    /// <summary>A move to another group, test case or device does not start the wait again.</summary>
    private static List<List<Expectation>> Unbroken(IEnumerable<Expectation> expectations)
    {
        var (runs, end) = (new List<List<Expectation>>(), DateTime.MinValue);
        foreach (var expectation in expectations.OrderBy(expectation => expectation.StartDateTime))
        {
            if (runs.Count == 0 || expectation.StartDateTime > end)
            {
                runs.Add([]);
            }

            runs[^1].Add(expectation);
            end = expectation.EndDateTime < end ? end : expectation.EndDateTime ?? DateTime.MaxValue;
        }

        return runs;
    }

    private static string Describe(List<Expectation> current)
    {
        string? First(Func<Expectation, string?> name) => current.Select(name).OfType<string>().Min(StringComparer.Ordinal);

        string?[] reasons =
        [
            First(expectation => expectation.TestCaseID) is { } testCase ? $"is a member of test case {Wording.Quote(testCase)}" : null,
            First(expectation => expectation.DeviceID) is { } device ? $"has device {Wording.Quote(device)} in service" : null,
        ];
        return Wording.List([.. reasons.OfType<string>()], "and");
    }
}

/// <summary>A time in which a stream should have readings, because of a test case or of a device.</summary>
internal sealed record Expectation(
    string DataStreamID,
    DateTime StartDateTime,
    DateTime? EndDateTime,
    string? TestCaseID,
    string? DeviceID
);
