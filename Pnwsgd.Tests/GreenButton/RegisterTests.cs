using System.Text.RegularExpressions;
using Pnwsgd.Core.GreenButton;
using static Pnwsgd.Tests.GreenButton.Download;

namespace Pnwsgd.Tests.GreenButton;

public sealed class RegisterTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void The_views_and_the_checks_know_the_same_registers_and_the_manuals_sum_leaves_them_out()
    {
        int[] registers = [1, 2, 3, 9, 13, 14];
        int[] codes = [.. registers, 0, 4, 6, 12];
        var manual = Regex.Match(File.ReadAllText(Repository.PathOf("docs/green-button.md")), "(?s)```sql\n(.*?)```").Groups[1].Value;

        Site.Load(FeedOf(1, codes.Select(code => new Download($"{code}", code) { Fields = Accumulating(code) }))).Expect(0);

        Assert.That(
            Site.Query(
                "SELECT r.MeterID FROM pnwsgd.IntervalReadings r JOIN pnwsgd.ReadingTypes t ON t.ReadingTypeID = r.ReadingTypeID "
                    + "WHERE r.IsRegister = 1 AND t.IsRegister = 1"
            ),
            Is.EquivalentTo(registers.Select(code => $"{code}"))
        );
        Assert.That(
            codes.Where(code => new ReadingType(field => field.Column == "Accumulation" ? code : null).IsRegister),
            Is.EqualTo(registers)
        );
        Assert.That(Site.Query(manual.Replace("FROM ", "FROM pnwsgd.", StringComparison.Ordinal)).Single(), Does.EndWith("|Wh|22"));
    }

    [Test]
    public void A_register_doubles_no_usage_fills_none_of_its_gaps_and_has_none_of_its_own()
    {
        var usage = new Download("1", 5, 6, null, 8, 9, 9);
        var register = new Download("2", 900, 905, 911, null, 926, 935) { Fields = Accumulating(1) };

        Site.Load(FeedOf(1, usage), FeedOf(2, register)).Expect(0);

        Assert.That(
            Site.Run("reconcile", "--json").Expect(0).Lines.Select(found => $"{found["check"]} {found["from"]}"),
            Is.EqualTo(["gap 2024-01-01T02:00:00Z"])
        );
        Assert.That(Site.Query("SELECT SUM(Value) FROM pnwsgd.IntervalReadings WHERE IsRegister = 0"), Is.EqualTo(["37"]));
    }

    private static string Accumulating(int code) => $"<accumulationBehaviour>{code}</accumulationBehaviour>{Raw}";
}
