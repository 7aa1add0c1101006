namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reports on a recording at the place in the message that carried it.</summary>
internal sealed class ComtradeLog(DiagnosticLog log, Place place)
{
    private readonly HashSet<string> _topics = [];

    /// <summary>
    /// The file was loaded by a reading edition before 2, and must give the same rows again and no repair that it did not have then.
    /// </summary>
    public bool IsEarlyEdition { get; init; }

    public int Line => place.Line;

    /// <summary>Lets a quirk that recurs in every row skip the wording of its message.</summary>
    public bool IsNew(string topic) => !_topics.Contains(topic);

    public void Repair(string topic, string message) => Add(ComtradeCodes.ComtradeRepaired, topic, message);

    /// <summary>Tells of padding that strict reading allows.</summary>
    public void Notice(string topic, string message) => Add(ComtradeCodes.ComtradePadding, topic, message);

    public RefusalException Refusal(string message) => new(ComtradeCodes.BadComtrade, message, place.Line);

    public RefusalException BadRow(long row, string message) => Refusal($"COMTRADE data row {Wording.Id(row)}: {message}");

    private void Add(DiagnosticCode code, string topic, string message)
    {
        if (_topics.Add(topic))
        {
            log.Add(new Remark(code, message, topic), place);
        }
    }
}
