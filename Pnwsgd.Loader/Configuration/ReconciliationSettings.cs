using Cronos;
using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;

namespace Pnwsgd.Loader.Configuration;

/// <summary>When the reconciliation runs, and when its checks speak.</summary>
internal sealed class ReconciliationSettings
{
    private const string DefaultZone = "America/Los_Angeles";

    private readonly bool _isOff;
    private readonly CronExpression? _schedule;
    private readonly TimeZoneInfo? _zone;

    public ReconciliationSettings(SettingsSection section)
    {
        _isOff = "off".Equals(section.Text("Schedule"), StringComparison.OrdinalIgnoreCase);
        _schedule = _isOff
            ? null
            : section.Value(
                "Schedule",
                text => CronExpression.TryParse(text, out var cron) ? cron : null,
                "five cron fields, such as 0 2 * * *, or off"
            );
        _zone = section.Value("TimeZone", FindZone, $"a time zone that this machine knows, such as {DefaultZone} or UTC");
        AuditPercent = section.Number("AuditPercent", 0, 100);

        var standard = new Thresholds();
        Thresholds = new Thresholds
        {
            StuckInInbox = section.Age(nameof(standard.StuckInInbox)) ?? standard.StuckInInbox,
            AgingQuarantine = section.Age(nameof(standard.AgingQuarantine)) ?? standard.AgingQuarantine,
            SilentUtility = section.Age(nameof(standard.SilentUtility)) ?? standard.SilentUtility,
            UnansweredRequest = section.Age(nameof(standard.UnansweredRequest)) ?? standard.UnansweredRequest,
            SilentStream = section.Age(nameof(standard.SilentStream)) ?? standard.SilentStream,
            Gap = section.Age(nameof(standard.Gap)) ?? standard.Gap,
            SpikePercent = section.Number(nameof(standard.SpikePercent), 1) ?? standard.SpikePercent,
            FlatLine = section.Duration(nameof(standard.FlatLine)) ?? standard.FlatLine,
            MissedReadings = section.Number(nameof(standard.MissedReadings), 1, Cadence.Neighbours) ?? standard.MissedReadings,
        };
    }

    /// <summary>Null if the worker is not to reconcile.</summary>
    public CronExpression? Schedule => _isOff ? null : _schedule ?? CronExpression.Parse("0 2 * * *");

    /// <exception cref="UsageException">The machine does not know the default zone, and the settings name no other.</exception>
    public TimeZoneInfo TimeZone =>
        _zone
        ?? FindZone(DefaultZone)
        ?? throw new UsageException($"This machine does not know {DefaultZone}. Install tzdata, or set Reconciliation:TimeZone to UTC.");

    /// <summary>The share of all files that each night audits besides the new ones. Null leaves it to the run.</summary>
    public long? AuditPercent { get; }

    public Thresholds Thresholds { get; }

    private static TimeZoneInfo? FindZone(string name) => TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
}
