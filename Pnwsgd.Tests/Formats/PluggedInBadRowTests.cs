using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Tables;

namespace Pnwsgd.Tests.Formats;

public sealed class PluggedInBadRowTests
{
    [Test]
    public void A_reader_of_another_format_leaves_rows_out_with_two_calls_and_they_come_back_as_our_own_CSV()
    {
        using var site = new Site { Services = services => services.AddSingleton<IFileFormat>(new HoursFormat()) };
        site.AddSource("AV")["BadRowsPercent"] = 50;

        var report = site.Run("load", "--json", "--source", "AV", site.Keep(new TestFile("day.txt", "HOURS 1 two three 4"))).Expect(0).Line;
        var name = (string)report["rejectedFile"];
        var csv = new TestFile(name, File.ReadAllBytes(site.Files.PathOf($"data/quarantine/AV/{name}")));
        site.Load(csv.Replace(",two,", ",2,").Replace(",three,", ",3,")).Expect(0);

        Assert.That(((long)report["rejectedRows"], (string)report["rejectedLines"]), Is.EqualTo((2, "1")));
        Assert.That(site.Query("SELECT Value FROM pnwsgd.HeldMeasurements"), Is.EqualTo(["1", "2", "3", "4"]));
        site.AssertBalanced();
    }

    /// <summary>One line with a value for each hour.</summary>
    private sealed class HoursFormat : IFileFormat
    {
        public string Name => "Hours";

        public IReadOnlyList<Table> Tables => [];

        public IMessageReader Open(DecodedText text, ReadContext context) =>
            text.Peek(5) is "HOURS" ? new HoursReader(text, context) : null;
    }

    private sealed class HoursReader(DecodedText text, ReadContext context) : IMessageReader
    {
        private static readonly DateTime Day = new(2012, 1, 1, 0, 0, 0, DateTimeKind.Utc);

        public long Rows { get; private set; }

        public MessageHeader ReadHeader() => new("AV", "Hours", Day.AddDays(1)) { HasAnyName = true };

        public void ReadRows(IRowSink sink)
        {
            Cell[] cells = [Cell.Of("S01"), default, default, Cell.Of("PT1H"), default, Cell.Of("kWh"), Cell.Of("Actual Reading")];
            var sent = new string[cells.Length];
            foreach (var value in text.ReadToEnd().Split(' ').Skip(1))
            {
                context.BadRows.Begin();
                (cells[1], cells[2]) = (Cell.Of(Day.AddHours(Rows)), Cell.Of(Day.AddHours(++Rows)));
                if (double.TryParse(value, CultureInfo.InvariantCulture, out var number))
                {
                    cells[4] = Cell.Of(number);
                }
                else
                {
                    context.Log.Add(new Remark(DiagnosticCode.BadNumber, "is no number."), new Place(1, Field: "Value"), sent[4] = value);
                }

                if (!context.BadRows.Reject(1, cells, sent) && !context.Log.HasErrors)
                {
                    sink.Add(MessageTables.Measurements, cells, 1);
                }
            }
        }

        public void Dispose() => text.Dispose();
    }
}
