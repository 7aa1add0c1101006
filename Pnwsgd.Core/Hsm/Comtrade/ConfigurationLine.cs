namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>A line of a configuration, split at its commas.</summary>
internal sealed class ConfigurationLine(int number, string text, ComtradeLog log)
{
    public string Text => text;

    /// <summary>Trimmed, and without the empty ones at the end.</summary>
    public string[] Fields { get; } = text.TrimEnd(',', ' ', '\t').Split(',', StringSplitOptions.TrimEntries);

    /// <summary>Empty past the last field.</summary>
    public string this[int field] => field < Fields.Length ? Fields[field] : "";

    public double? Real(int field) =>
        double.TryParse(this[field], NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public long? Whole(int field) => Real(field) is >= 0 and < 1e15 and var value && double.IsInteger(value) ? (long)value : null;

    /// <summary>The complaint continues the sentence that the value begins.</summary>
    public RefusalException Refusal(string value, string complaint) => log.Refusal(Sentence(value, complaint));

    public void Repair(string topic, string value, string remark) => log.Repair(topic, Sentence(value, remark));

    private string Sentence(string value, string rest) =>
        $"COMTRADE configuration line {Wording.Id(number)}: {Wording.Quote(value)} {rest}";
}
