using System.Globalization;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Tables;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Tests.Formats.Rainfall;

/// <summary>
/// A whole format that the product knows nothing of: the line "rainfall UTILITY TIME", and then a line "GAUGE TIME MILLIMETRES" for
/// each reading.
/// </summary>
internal sealed class RainfallFormat : IFileFormat
{
    public static readonly Table Readings = new(
        "RainReadings",
        Column.Key("GaugeID"),
        Column.Key("StartDateTime", ColumnType.Time),
        Column.Value("Millimetres", ColumnType.Number)
    )
    {
        SeriesTime = "StartDateTime",
    };

    public string Name => "rainfall";

    public IReadOnlyList<Table> Tables => [Readings];

    public static void AddTo(IServiceCollection services) =>
        services
            .AddSingleton<IFileFormat>(new RainfallFormat())
            .AddSingleton(new MigrationFolder(typeof(RainfallFormat)))
            .AddSingleton<IFormatAudit, Cloudburst>()
            .AddSingleton<IReceiptFormat, Thanks>()
            .AddSingleton<System.CommandLine.Command>(Verb.Of<TotalCommand>("rain", "Sum the rainfall.", command => command.Run()));

    public IMessageReader Open(DecodedText text, ReadContext context) =>
        text.Peek(9).StartsWith("rainfall ") ? new Reader(text, context) : null;

    private sealed class Reader(DecodedText text, ReadContext context) : IMessageReader
    {
        public long Rows { get; private set; }

        public MessageHeader ReadHeader()
        {
            var words = text.ReadLine().Split(' ');
            context.CheckSender(words[1]);
            return new MessageHeader(words[1], "Rainfall", Time(words[2])) { HasAnyName = true };
        }

        public void ReadRows(IRowSink sink)
        {
            while (text.ReadLine()?.Split(' ') is [var gauge, var time, var amount])
            {
                var line = (int)++Rows + 1;
                var millimetres = double.TryParse(amount, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : throw new RefusalException(DiagnosticCode.BadNumber, $"{Wording.Quote(amount)} is not a number.", line);
                sink.Add(Readings, [Cell.Of(gauge), Cell.Of(Time(time)), Cell.Of(millimetres)], line);
            }
        }

        public void Dispose() => text.Dispose();

        private static DateTime Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).UtcDateTime;
    }

    private sealed class Cloudburst : IFormatAudit
    {
        public void Run(Audit audit) =>
            audit.Book.Replace(
                "cloudburst",
                _ => true,
                audit
                    .Session.Query<(string Utility, string Gauge)>("SELECT UtilityID, GaugeID FROM pnwsgd.Rainfall WHERE Millimetres > 100")
                    .Select(row => new Finding { Check = "cloudburst", Utility = row.Utility, Subject = row.Gauge, Message = "Too wet." })
            );
    }

    private sealed class Thanks : IReceiptFormat
    {
        public IReadOnlyList<(string, byte[])> For(LedgerEntry file) =>
            file.TransactionType == "Rainfall" ? [($"{file.FileName}.thanks", Encoding.UTF8.GetBytes(file.Outcome))] : null;

        public bool IsOurs(FileInfo file) => file.Extension == ".thanks";
    }

    private sealed class TotalCommand(Invocation call, Database database)
    {
        public int Run()
        {
            using var session = database.Open(call.Stop);
            call.Terminal.Line(FormattableString.Invariant($"{session.Find<double>("SELECT SUM(Millimetres) FROM pnwsgd.Rainfall")} mm"));
            return ExitCodes.Done;
        }
    }
}
