using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>A view as a Green Button feed. What cannot go into one as it is, is named in the notes.</summary>
internal abstract class FeedExport(ViewQuery query, List<string> notes)
{
    protected List<string> Notes => notes;

    protected ViewQuery Query => query;

    /// <summary>Those whose rows match.</summary>
    public virtual IEnumerable<string> Utilities() => query.Distinct("UtilityID");

    public void Write(Stream output, string utility, DateTime now)
    {
        query.WhereEqual("--utility", "UtilityID", utility);
        using var feed = new FeedWriter(output, now.ToSecond());
        WriteEntries(feed, utility);
        feed.Complete();
    }

    protected abstract void WriteEntries(FeedWriter feed, string utility);

    protected void Finish(SeriesExport series, string subject)
    {
        series.Flush();
        if (series.Rounded > 0)
        {
            Notes.Add($"{subject}: {Wording.Count(series.Rounded, "value")} rounded to the 14 digits that ESPI holds.");
        }

        if (series.RoundedCosts > 0)
        {
            Notes.Add($"{subject}: {Wording.Count(series.RoundedCosts, "cost")} rounded to the hundred-thousandths that ESPI holds.");
        }

        if (series.LeftOut > 0)
        {
            Notes.Add($"{subject}: {Wording.Count(series.LeftOut, "reading")} left out, as too long or too large for ESPI.");
        }
    }
}
