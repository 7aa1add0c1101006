namespace Pnwsgd.Loader.Logging;

/// <summary>Everything that the program logs.</summary>
internal static partial class LogMessages
{
    [LoggerMessage(1, LogLevel.Information, "Watching {Sources}. The database is {Database}.")]
    public static partial void Started(this ILogger log, string sources, string database);

    [LoggerMessage(2, LogLevel.Information, "Stopped.")]
    public static partial void Stopped(this ILogger log);

    [LoggerMessage(3, LogLevel.Information, "Brought the database up to {Migration}.")]
    public static partial void Migrated(this ILogger log, string migration);

    [LoggerMessage(4, LogLevel.Information, "Read the changed schemas in {Folder}.")]
    public static partial void SchemasReloaded(this ILogger log, string folder);

    [LoggerMessage(5, LogLevel.Error, "The changed schemas are broken, so the last good ones stay in use. {Fault}")]
    public static partial void SchemasBroken(this ILogger log, string fault);

    [LoggerMessage(EventId = 10, Message = "{Source}: {File} {Outcome} as file {FileId}, {Rows} in {Seconds:0.00} s{Detail}")]
    public static partial void FileSettled(
        this ILogger log,
        LogLevel level,
        string source,
        string file,
        string outcome,
        long fileId,
        string rows,
        double seconds,
        string detail
    );

    [LoggerMessage(11, LogLevel.Information, "{Source}: {File} {Doubt}, and will be taken when it holds still.")]
    public static partial void FileChanged(this ILogger log, string source, string file, string doubt);

    [LoggerMessage(12, LogLevel.Error, "{Source}: {File} could not be taken, and stays in the inbox. {Fault}")]
    public static partial void FileFailed(this ILogger log, Exception? bug, string source, string file, string fault);

    [LoggerMessage(13, LogLevel.Error, "{Source}: {File} is done but could not be cleared from the inbox. It will not load again. {Fault}")]
    public static partial void NotCleared(this ILogger log, string source, string file, string fault);

    [LoggerMessage(14, LogLevel.Warning, "{Source}: the receipt for {File} could not be written, and will be tried again. {Fault}")]
    public static partial void ReceiptFailed(this ILogger log, string source, string file, string fault);

    [LoggerMessage(15, LogLevel.Warning, "{Source}: {File} was in hand {Attempts} times without a verdict, so a child process takes it.")]
    public static partial void TakenByChild(this ILogger log, string source, string file, int attempts);

    [LoggerMessage(16, LogLevel.Information, "{Source}: file {FileId}, {File}, was {Outcome} by an operator.")]
    public static partial void OperatorChanged(this ILogger log, string source, long fileId, string file, string outcome);

    [LoggerMessage(17, LogLevel.Warning, "{Source}: {File} {Sizes}. It is taken as it was read.")]
    public static partial void WrongSize(this ILogger log, string source, string file, string sizes);

    [LoggerMessage(18, LogLevel.Warning, "{Source}: {File} could not be read again to see whether it was replaced. {Fault}")]
    public static partial void NotReread(this ILogger log, string source, string file, string fault);

    [LoggerMessage(19, LogLevel.Error, "{Source}: {File} could not be taken, and has left the inbox, so it is quarantined. {Fault}")]
    public static partial void GivenUp(this ILogger log, Exception? bug, string source, string file, string fault);

    [LoggerMessage(20, LogLevel.Warning, "{Source}: trying again in {Seconds:0.0} s. {Fault}")]
    public static partial void Retrying(this ILogger log, string source, double seconds, string fault);

    [LoggerMessage(21, LogLevel.Error, "{Source}: the poll failed, and the inbox is left as it is. {Fault}")]
    public static partial void SourceFailed(this ILogger log, Exception? bug, string source, string fault);

    [LoggerMessage(22, LogLevel.Warning, "{Source}: keeps failing, so polling is paused for {Seconds:0} s.")]
    public static partial void SourcePaused(this ILogger log, string source, double seconds);

    [LoggerMessage(23, LogLevel.Information, "{Source}: recovered.")]
    public static partial void SourceRecovered(this ILogger log, string source);

    [LoggerMessage(24, LogLevel.Warning, "{Source}: gave up waiting for {Files} to hold still.")]
    public static partial void StillChanging(this ILogger log, string source, string files);

    [LoggerMessage(25, LogLevel.Information, "{Source}: another worker is polling it.")]
    public static partial void ClaimedElsewhere(this ILogger log, string source);

    [LoggerMessage(26, LogLevel.Error, "{Source}: its poller died, and is started again. {Fault}")]
    public static partial void PollerDied(this ILogger log, Exception bug, string source, string fault);

    [LoggerMessage(27, LogLevel.Error, "{Account} refuses the login. To spare the account, none is tried for {Minutes:0.#} minutes.")]
    public static partial void SignInPaused(this ILogger log, string account, double minutes);

    [LoggerMessage(28, LogLevel.Error, "{Source}: {Fault}")]
    public static partial void FolderFailed(this ILogger log, string source, string fault);

    [LoggerMessage(EventId = 30, Message = "Reconciled. {Verdict} The report is {Report}")]
    public static partial void Reconciled(this ILogger log, LogLevel level, string verdict, string report);

    [LoggerMessage(31, LogLevel.Error, "The reconciliation failed, and is tried again in {Minutes} minutes. {Fault}")]
    public static partial void ReconciliationFailed(this ILogger log, Exception? bug, double minutes, string fault);

    [LoggerMessage(32, LogLevel.Information, "Compressed {Originals} in the archive, which saved {Mebibytes} MiB.")]
    public static partial void Compressed(this ILogger log, string originals, long mebibytes);

    [LoggerMessage(33, LogLevel.Warning, "{Path} was not compressed, and stays as it is. {Fault}")]
    public static partial void NotCompressed(this ILogger log, string path, string fault);

    [LoggerMessage(40, LogLevel.Information, "The status page is at {Url}")]
    public static partial void MonitoringStarted(this ILogger log, string url);

    [LoggerMessage(41, LogLevel.Warning, "Monitoring could not read {Subject}. {Fault}")]
    public static partial void MonitoringFailed(this ILogger log, Exception? bug, string subject, string fault);

    [LoggerMessage(50, LogLevel.Information, "Starting the journal with the {Files} that the database has. That reads all of their rows once.")]
    public static partial void JournalStarted(this ILogger log, string files);

    [LoggerMessage(51, LogLevel.Warning, "{Place}, was torn, and was {Outcome}.")]
    public static partial void JournalMended(this ILogger log, string place, string outcome);

    [LoggerMessage(52, LogLevel.Error, "{Damage} {Remedy}")]
    public static partial void JournalDamaged(this ILogger log, string damage, string remedy);

    [LoggerMessage(53, LogLevel.Warning, "The database is {Acts} behind the journal, and is catching up.")]
    public static partial void CatchingUp(this ILogger log, string acts);

    [LoggerMessage(54, LogLevel.Information, "Replayed {Done} of {Total} acts.")]
    public static partial void Replayed(this ILogger log, long done, long total);

    [LoggerMessage(55, LogLevel.Information, "The database has caught up with the journal.")]
    public static partial void CaughtUp(this ILogger log);

    [LoggerMessage(56, LogLevel.Error, "{Loss}")]
    public static partial void NotRestored(this ILogger log, string loss);

    [LoggerMessage(57, LogLevel.Information, "Holding {Files} against the journal and the archive.")]
    public static partial void Proving(this ILogger log, string files);

    [LoggerMessage(58, LogLevel.Information, "Working out {Edition} from the stored rows of {Utility}.")]
    public static partial void Deriving(this ILogger log, string edition, string utility);

    [LoggerMessage(
        59,
        LogLevel.Warning,
        "The database was edited: its index of the readings had {Entries} entries wrong or missing, so the views may have lacked rows. "
            + "It has been mended. If you keep a lake, run pnwsgd lake --full."
    )]
    public static partial void IndexMended(this ILogger log, long entries);

    [LoggerMessage(60, LogLevel.Information, "{Migration} goes through every reading. If it is stopped, it safely starts again.")]
    public static partial void Rewriting(this ILogger log, string migration);

    [LoggerMessage(61, LogLevel.Information, "{Migration} is {Percent}% done.")]
    public static partial void MigrationProgress(this ILogger log, string migration, int percent);

    [LoggerMessage(70, LogLevel.Information, "The lake {Directory} is up to date. {Summary}")]
    public static partial void LakeUpdated(this ILogger log, string directory, string summary);

    [LoggerMessage(71, LogLevel.Error, "The lake was not brought up to date, and is tried again in {Minutes} minutes. {Fault}")]
    public static partial void LakeFailed(this ILogger log, Exception? bug, double minutes, string fault);

    [LoggerMessage(72, LogLevel.Information, "Waiting for another run to finish with the lake {Directory}.")]
    public static partial void LakeBusy(this ILogger log, string directory);

    [LoggerMessage(73, LogLevel.Information, "The lake has reached {Folder}.")]
    public static partial void LakeProgress(this ILogger log, string folder);

    [LoggerMessage(80, LogLevel.Warning, "{Source}: waiting for the database, and trying again in {Seconds:0} s. {Fault}")]
    public static partial void AwaitingDatabase(this ILogger log, string source, double seconds, string fault);

    [LoggerMessage(90, LogLevel.Information, "{Source}: the findings in its receipts have been brought up to date.")]
    public static partial void NoticeWritten(this ILogger log, string source);

    [LoggerMessage(91, LogLevel.Warning, "{Fault} The next reconciliation tries again.")]
    public static partial void NoticeFailed(this ILogger log, string fault);

    [LoggerMessage(92, LogLevel.Information, "{Verb} by the operator: finding {Ids}.")]
    public static partial void FindingsRuled(this ILogger log, string verb, string ids);

    [LoggerMessage(100, LogLevel.Information, "{Source}: the bad rows of file {FileId} are in {Path}")]
    public static partial void RowsRejected(this ILogger log, string source, long fileId, string path);

    [LoggerMessage(101, LogLevel.Information, "{Source}: an operator has discarded the bad rows of file {FileId}.")]
    public static partial void BadRowsDiscarded(this ILogger log, string source, long fileId);

    [LoggerMessage(102, LogLevel.Warning, "The bad rows of file {FileId} could not be put back in the quarantine. {Fault}")]
    public static partial void BadRowsNotRestored(this ILogger log, long fileId, string fault);
}
