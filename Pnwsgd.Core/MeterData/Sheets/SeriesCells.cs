using System.Buffers;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Finds the channel and the quality of one series in the row in hand.</summary>
internal sealed class SeriesCells(SeriesSources series, LayoutFit fit, SourceCells cells, MeterReadings readings, ReadContext context)
{
    private readonly Source[] _columns =
    [
        .. fit.Stream.Append(series.Unit).Append(series.Direction).OfType<Source>().Where(source => source.Column >= 0),
    ];
    private readonly ArrayBufferWriter<char> _key = new();
    private readonly Memo<Channel> _channels = new();
    private readonly Memo<string> _statuses = new();
    private string? _unit;

    public SeriesSources Sources => series;

    /// <summary>Null unless the series has a length of its own.</summary>
    public RowSpans? Times { get; init; }

    /// <summary>The row gives neither a value nor a unit, and no row above has given one for the blank to be in.</summary>
    public bool IsVoid => _unit is null && LacksUnit;

    private bool LacksUnit =>
        series is { Unit.Column: >= 0, Value: { } value }
        && fit.Layout.IsBlank(cells.Raw(series.Unit))
        && fit.Layout.IsBlank(cells.Raw(value));

    /// <summary>Null if it has an error.</summary>
    public Channel? Channel()
    {
        _key.ResetWrittenCount();
        foreach (var source in _columns)
        {
            _key.Write(ReferenceEquals(source, series.Unit) && LacksUnit ? _unit : cells.Raw(source));
            _key.Write("\n");
        }

        return _channels.TryFind(_key.WrittenSpan, out var known) ? known
            : NewChannel() is { } channel ? _channels.Add(_key.WrittenSpan, channel)
            : null;
    }

    /// <summary>A reading whose quality is blank, or that has none, is an actual one.</summary>
    public string Status() =>
        series.Quality is not { } source ? Statuses.Actual
        : _statuses.TryFind(cells.Raw(source), out var known) ? known
        : NewStatus(source);

    private string NewStatus(Source source)
    {
        var word = cells.Meaning(source);
        var status = word is null or ""
            ? Statuses.Actual
            : Statuses.ByWord.GetValueOrDefault(word)
                ?? Statuses.ByWord.Values.FirstOrDefault(term => term.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (status is null)
        {
            cells.Refuse(source, NotA("quality", Statuses.ByWord.Keys));
        }

        return word is null || status is null ? Statuses.Actual : _statuses.Add(cells.Raw(source), status);
    }

    private static Remark NotA(string noun, IEnumerable<string> words) =>
        new(
            DiagnosticCode.UnknownTerm,
            $"is not a {noun}, which is {Wording.List([.. words], "or")}. "
                + "Ask the operator to say in the layout's \"words\" what it stands for."
        );

    private Channel? NewChannel()
    {
        var (schemas, errors) = (context.Options.Schemas, context.Log.Errors);
        var names = fit.Stream.Select(NameIn).Append(series.Layout.Name).ToList();
        var unitName = _unit = LacksUnit ? _unit : cells.Meaning(series.Unit);
        var unit = unitName is null ? null : MeterUnit.Named(unitName, schemas);
        if (unit is null && unitName is not null)
        {
            cells.Refuse(series.Unit, MeterUnit.Unknown(unitName, schemas));
        }

        var direction = series.Direction is null ? "" : cells.Meaning(series.Direction)?.ToLowerInvariant();
        if (
            series.Direction is { } source
            && direction is not null
            && !ChannelFacts.Directions.Contains(direction)
            && (source.Column >= 0 || direction is not "")
        )
        {
            cells.Refuse(source, NotA("direction", ChannelFacts.Directions));
        }

        if (context.Log.Errors > errors)
        {
            return null;
        }

        var facts = new ChannelFacts(names, unit!)
        {
            Direction = direction!,
            IsRegister = series.Layout.IsRegister,
            UnitVaries = !series.Layout.Unit.IsFixed,
            LengthIsAssumed = (series.Layout.Length ?? fit.Layout.Length) is { IsFixed: true },
            IsOptional = series.Layout.IsOptional,
            Qualifier = series.Layout.Qualifier,
        };
        return readings.ChannelOf(facts, cells.PlaceOf(fit.Stream[0]));
    }

    /// <summary>Only a part that the layout has a text for, or a word for, may be blank.</summary>
    private string NameIn(Source source)
    {
        var name = source.Column < 0 ? SourceCells.Unguarded(source.Text).ToString() : cells.Meaning(source);
        if (name is "" && source.Fact is { Text: null, Words.Count: 0 })
        {
            context.Log.Add(FieldReader.Missing, cells.PlaceOf(source));
        }

        return name ?? "";
    }
}
