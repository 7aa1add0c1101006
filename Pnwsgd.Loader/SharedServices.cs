using Microsoft.Extensions.Logging.Abstractions;
using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Lake;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader;

/// <summary>What any command may ask for, whatever the store, the inboxes and the formats.</summary>
internal static class SharedServices
{
    public static IServiceCollection AddShared(this IServiceCollection services) =>
        services
            .AddSingleton<FaultClassifier>()
            .AddSingleton<Retries>()
            .AddSingleton<Spool>()
            .AddSingleton<Originals>()
            .AddSingleton<PgpKeys>()
            .AddSingleton<Unpacker>()
            .AddSingleton<SignIns>()
            .AddSingleton<Quarantine>()
            .AddSingleton<BadRowFiles>()
            .AddSingleton<JournalFiles>()
            .AddSingleton<Journal>()
            .AddSingleton<SchemaCopies>()
            .AddSingleton<Compression>()
            .AddSingleton<Migrator>()
            .AddSingleton<Database>()
            .AddSingleton<DerivedRows>()
            .AddSingleton<Withdrawals>()
            .AddSingleton<RetryingSession>()
            .AddSingleton<UnitCopy>()
            .AddSingleton<SchemaWatcher>()
            .AddSingleton<FormatSet>()
            .AddSingleton<SourceReading>()
            .AddSingleton<ArrivalOrder>()
            .AddSingleton<FileIntake>()
            .AddSingleton<UploadIntake>()
            .AddSingleton<VerdictNotice>()
            .AddSingleton<Corrections>()
            .AddSingleton<Bookkeeper>()
            .AddSingleton<Adoption>()
            .AddSingleton<Rereading>()
            .AddSingleton<LostBadRows>()
            .AddSingleton<Replay>()
            .AddSingleton<Erasure>()
            .AddSingleton<Proof>()
            .AddSingleton<Rebuild>()
            .AddSingleton<Reload>()
            .AddSingleton<Reconciler>()
            .AddSingleton<BookAudit>()
            .AddSingleton<IntakeAudit>()
            .AddSingleton<CheckGuides>()
            .AddSingleton<ReportFiles>()
            .AddSingleton<Notices>()
            .AddSingleton<NoticeFiles>()
            .AddSingleton<GivenFiles>()
            .AddSingleton<GivenSource>()
            .AddSingleton<OutputFile>()
            .AddSingleton<ViewTypes>()
            .AddSingleton<LakeUpdate>()
            .AddSingleton<LakePlace>()
            .AddSingleton<RebuildMark>()
            .AddSingleton<Verdicts>()
            .AddSingleton(DayView.Measurements)
            .AddSingleton(DayView.MeasurementDetails)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<ILoggerFactory>(NullLoggerFactory.Instance)
            .AddSingleton<IDatabaseFaults>(host => host.GetRequiredService<IStore>())
            .AddSingleton(new MigrationFolder(typeof(IStore)))
            .AddSingleton<ILoadCheck, LoadWarnings>()
            .AddSingleton<IReceiptFormat, ReportReceipts>()
            .AddKeyedSingleton<IExportFormat>("csv", new RowFormat(RowExport.WriteCsv))
            .AddKeyedSingleton<IExportFormat>("jsonl", new RowFormat(RowExport.WriteJsonLines))
            .AddKeyedSingleton<IExportFormat, ParquetFormat>("parquet")
            .AddSingleton<Func<string, IExportFormat>>(host => host.GetRequiredKeyedService<IExportFormat>);
}
