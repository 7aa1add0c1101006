using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.Hsm;

/// <summary>Makes the rows of transactions and acknowledgements that have passed the schema.</summary>
internal sealed class TransactionRows(ReadContext context, PartValues values, IRowSink sink, Envelope envelope)
{
    private readonly BlockContent _blocks = new(context, values);

    public long Count { get; private set; }

    private Cell Recipient => Cell.Of(envelope.To!.ToUpperInvariant());

    public void AddTransaction(XmlPart transaction, string id)
    {
        var body = transaction.Children.First(child => child.Name[0] != '@');
        var (payload, outcome) = ((body["RequestData"] ?? body["ResponseData"])!, body["Event"]);
        var category = (payload["@requestName"] ?? payload["@responseName"] ?? payload["@dataCategory"])?.Text
            ?? payload
                .Children.Select(child => child.Name.Replace("Data", "", StringComparison.Ordinal))
                .FirstOrDefault(name => name is "Continuous" or "Triggered");
        Add(
            HsmTables.Transactions,
            transaction,
            [
                Cell.Of(id),
                Cell.Of(body.Name),
                Time(transaction["@transactionDate"]),
                Recipient,
                Cell.Of(envelope.MessageId),
                Text(transaction["@initiatingTransactionID"]),
                Cell.Of(category),
                Text(body["@vendorSoftwareVersion"]),
                Integer(outcome?["Code"]),
                Cell.Of(outcome?["@severity"]?.Text ?? (Integer(outcome?["Code"]).Integer > 0 ? "Fatal" : null)),
                Explanation(body),
            ]
        );

        Each(payload["MonitorRollCalls"], HsmTables.RollCalls, call =>
            [
                Text(call["Status"]),
                TimeIfAny(call["CurrentMonitorTime"]),
                TimeIfAny(call["EarliestData"]),
                TimeIfAny(call["LatestData"]),
                TimeIfAny(call["LastCapabilityUpdate"]),
            ]
        );
        Each(payload["MonitorCapabilities"], HsmTables.Capabilities, capability => Capability(capability, payload["@responseName"]!, id));
        Each(payload["Triggers"], HsmTables.Triggers, Trigger);
        Each(payload["TriggeredEvents"], HsmTables.TriggeredEvents, TriggeredEvent);
        if ((payload["ContinuousData"] ?? payload["TriggeredData"]) is { } data)
        {
            _blocks
                .Read(data, isError: Integer(outcome!["Code"]).Integer > 0)
                .ForEach(row => Add(row.Table, data, [.. MonitorOf(data), Cell.Of(category), .. row.Cells]));
        }
    }

    public void AddAcknowledgement(XmlPart acknowledgement)
    {
        var id = (acknowledgement["@initiatingMessageID"] ?? acknowledgement["@initiatingTransactionID"])!.Text.Trim().Normalize();
        Add(
            HsmTables.Acknowledgements,
            acknowledgement,
            [
                Recipient,
                Cell.Of(acknowledgement.Name == "MessageAcknowledgement"),
                Cell.Of(id),
                Text(acknowledgement["@status"]),
                Explanation(acknowledgement),
            ]
        );
    }

    /// <summary>The schema sets no bound on these, and a long one is no reason to refuse a message.</summary>
    private static Cell Explanation(XmlPart parent)
    {
        var texts = parent
            .All("Event")
            .SelectMany(each => new[] { each["Code"]?["@description"], each["KeyInfo"], each["Context"], each["Explanation"] });
        return Cell.Of(
            string.Join("; ", texts.Select(text => text?.Text.Trim()).Where(text => text?.Length > 0)) is [_, ..] all
                ? Wording.Shorten(all, Column.TextLength)
                : null
        );
    }

    private Cell[] Capability(XmlPart capability, XmlPart responseName, string transactionId)
    {
        if (responseName.Text == "RollCall")
        {
            values.Report(
                DiagnosticCode.SchemaViolation,
                responseName,
                "does not say which kind of capability the response holds. Name the kind that was asked for."
            );
        }

        var kind = Cell.Of(responseName.Text.Replace("Capability", "", StringComparison.Ordinal));
        var indexes = new HashSet<Cell>();
        foreach (var channel in capability["MonitorChannels"]?.Children ?? [])
        {
            if (!indexes.Add(Integer(channel["Index"])))
            {
                values.Report(
                    DiagnosticCode.RepeatedKey,
                    channel["Index"]!,
                    "is also an earlier channel's, which this one replaced. Give each channel its own."
                );
            }

            Add(
                HsmTables.Channels,
                channel,
                [
                    .. MonitorOf(capability),
                    kind,
                    Integer(channel["Index"]),
                    Text(channel["Name"]),
                    Text(channel["Plant"]),
                    Integer(channel["EID"]),
                    Text(channel["Quantity"]),
                    Cell.Of(transactionId),
                ]
            );
        }

        return [kind, Time(capability["@capabilityDate"] ?? capability["capabilityDate"]), Cell.Of(transactionId)];
    }

    private Cell[] Trigger(XmlPart trigger) =>
        [
            Text(trigger["TriggerID"]),
            Text(trigger["Description"]),
            Integer(trigger["MonitorChannelIndex"]),
            Integer(trigger["PreFaultLength"]),
            Integer(trigger["PostFaultLength"]),
            Text(trigger["Quantity"]),
            Cell.Of(
                trigger["OverValue"] is not null ? "over"
                : trigger["UnderValue"] is not null ? "under"
                : trigger["WindowMinValue"] is not null ? "window"
                : "rate of change"
            ),
            Number(trigger["OverValue"]),
            Number(trigger["UnderValue"]),
            Number(trigger["WindowMinValue"]),
            Number(trigger["WindowMaxValue"]),
            Number(trigger["ChangeRateValue"]),
            Text(trigger["ChangeRateDenominatorUnit"]),
            Time(trigger["@lastUpdated"]),
        ];

    private Cell[] TriggeredEvent(XmlPart fault)
    {
        var triggers = string.Join(' ', fault.All("TriggerID").Select(id => id.Text).Distinct());
        if (triggers.Length > Column.TextLength)
        {
            values.Report(
                DiagnosticCode.LimitExceeded,
                fault,
                $"its TriggerIDs have more than {Wording.Number(Column.TextLength)} characters in all. List fewer."
            );
        }

        var time = Time(fault["FaultTime"]);
        if (values.Integer(fault["LastBlockNumber"], 1, BlockContent.MostBlocks) is { } last)
        {
            Add(HsmTables.LastBlocks, fault, [.. MonitorOf(fault), time, Cell.Of(last)]);
        }

        return [time, Cell.Of(triggers)];
    }

    private void Each(XmlPart? list, Table table, Func<XmlPart, Cell[]> cells)
    {
        foreach (var item in list?.Children ?? [])
        {
            Add(table, item, [.. MonitorOf(item), .. cells(item)]);
        }
    }

    private void Add(Table table, XmlPart part, Cell[] cells)
    {
        Count += table.IsCounted ? 1 : 0;
        sink.Add(table, cells, part.Place.Line);
    }

    private Cell[] MonitorOf(XmlPart part) => [Integer(part["StationEID"]), Text(part["MonitorID"])];

    private Cell Text(XmlPart? part) => Cell.Of(values.Text(part));

    private Cell Time(XmlPart? part) => Cell.Of(values.MarketTime(part));

    /// <summary>The first instant of the calendar is what many programs write for a time that they do not have.</summary>
    private Cell TimeIfAny(XmlPart? part) =>
        part?.Text.TrimStart().StartsWith("0001-01-01T00:00:00", StringComparison.Ordinal) == true ? Cell.Null : Time(part);

    private Cell Integer(XmlPart? part) => Cell.Of(values.Integer(part));

    private Cell Number(XmlPart? part) => Cell.Of(values.Number(part));
}
