using Pnwsgd.Core.Reading;

namespace Pnwsgd.Loader.Intake;

/// <summary>How a source's files are read, with the schemas as they are now.</summary>
internal sealed class SourceReading(SchemaWatcher schemas, IOptions<Settings> settings, TimeProvider clock)
{
    public ReadOptions OptionsFor(SourceSettings source) =>
        new(schemas.Current)
        {
            Utilities = source.Utilities,
            Strict = source.Strict,
            BadRowsPercent = source.BadRowsPercent,
            Encoding = source.Encoding,
            DateOrder = source.DateOrder,
            TimeZone = source.TimeZone,
            DefaultOutService = settings.Value.DefaultOutServiceDateTime,
            Limits = settings.Value.Limits,
            Clock = clock,
        };
}
