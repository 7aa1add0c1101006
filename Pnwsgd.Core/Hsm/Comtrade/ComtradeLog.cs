namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reports on a recording at the place in the message that carried it.</summary>
internal sealed class ComtradeLog(DiagnosticLog log, Place place)
{
    private readonly HashSet<string> _topics = [];

    /// <summary>Lets a quirk that recurs in every row skip the wording of its message.</summary>
    public bool IsNew(string topic) => !_topics.Contains(topic);

    public void Repair(string topic, string message)
    {
        if (_topics.Add(topic))
        {
            log.Add(new Remark(ComtradeCodes.ComtradeRepaired, message, topic), place);
        }
    }

    public RefusalException Refusal(string message) => new(ComtradeCodes.BadComtrade, message, place.Line);

    public RefusalException BadRow(long row, string message) => Refusal($"COMTRADE data row {Wording.Id(row)}: {message}");
}
