using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Reads a Green Button feed in two passes: the first for its links, and the second for its readings.</summary>
internal sealed class FeedReader(XmlInput first, ReadContext context) : IMessageReader
{
    private readonly PartValues _values = new(context);
    private FeedIndex? _feed;
    private IntervalBlocks? _blocks;

    public long Rows => _blocks?.Rows ?? 0;

    public MessageHeader? ReadHeader()
    {
        var utility = FindUtility();
        _feed = new FeedIndex(first, context);
        var updated = _values.Time(_feed.Updated);
        if (updated is not null)
        {
            context.CheckCreationTime(updated.Value, _feed.Updated!.Place);
        }

        return utility is null
            ? null
            : new MessageHeader(utility, Espi.TransactionType, updated ?? context.Options.Arrival ?? context.Options.Clock.Now())
            {
                HasAnyName = true,
            };
    }

    public void ReadRows(IRowSink sink)
    {
        using var xml = XmlInput.Reopen(context);
        sink = new RowsUntilError(sink, context.Log);
        var walk = new FeedWalk(xml, context.Options.Limits);
        var links = new FeedLinks(_feed!, context, sink);
        var summaries = new Summaries(context, _values, sink);
        _blocks = new IntervalBlocks(xml, walk, _values, context.Log, sink);
        links.WriteDescriptions();
        walk.Run(ReadResource);
        if (Rows == 0)
        {
            context.Log.Add(DiagnosticCode.NoRows, "The feed has no IntervalReading. If it should have, check the export.");
        }

        void ReadResource(string resource)
        {
            var line = xml.Place.Line;
            if (resource == "IntervalBlock")
            {
                _blocks.Read(heading => links.SeriesOf(_feed!.EntryAt(walk, line), heading));
            }
            else if (Summaries.TableOf(resource) is { } table)
            {
                summaries.Write(walk.ReadPart(), table, links.PointOf(_feed!.EntryAt(walk, line)));
            }
            else
            {
                xml.Skip();
            }
        }
    }

    public void Dispose() => first.Dispose();

    /// <summary>A feed does not say whose it is.</summary>
    private string? FindUtility()
    {
        var (name, options) = (context.File.MessageName, context.Options);
        if (
            name is [_, _, '-', ..]
            && name[..2].ToUpperInvariant() is var claimed
            && options.Schemas.Utility.Vocabulary!.Lists(claimed)
            && !options.Allows(claimed)
        )
        {
            context.CheckSender(claimed);
            return null;
        }

        var utility = options.SenderOf(name) ?? options.FallbackUtility;
        if (utility is null)
        {
            context.Log.Add(
                FeedCodes.UnknownUtility,
                $"A Green Button feed does not say whose it is, and neither does this inbox. Start its name with the utility, as in {options.Utilities?.FirstOrDefault() ?? "AV"}-usage.xml, "
                    + "or give pnwsgd load the option --utility."
            );
        }

        return utility;
    }
}
