using System.Text.RegularExpressions;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Recovery;

public sealed class RestoreDrillTests
{
    [Test]
    public void The_manuals_backup_and_drill_give_every_view_again([Values] bool hasOwnTerms)
    {
        using var site = new Site();
        site.AddSource("AV")["DateOrder"] = "DayFirst";
        var unit = hasOwnTerms ? "therm" : "kWh";
        if (hasOwnTerms)
        {
            site.CopySchemas();
            site.EditSchema(
                "PNWSGDSchema-MeasurementUnitTypes.xsd",
                "</xs:restriction>",
                "<xs:enumeration value=\"therm\"/></xs:restriction>"
            );
        }

        site.Run("load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/hsm")).Expect(0);
        site.Drop("AV", Measurements(2, $"S01,01/02/2012 00:00,01/02/2012 01:00,PT1H,1,{unit},Actual Reading"));
        site.RunOnce().Expect(0);
        site.Run("withdraw", "3").Expect(0);

        // The first block only sets the paths.
        using var drill = new Site();
        var blocks = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/backup.md")), "(?s)```sh\n(.*?)```")
            .Select(block => block.Groups[1].Value);
        var paths = new Dictionary<string, string>
        {
            ["data"] = site.Files.PathOf("data"),
            ["backup"] = site.Files.PathOf("backup"),
            ["drill"] = drill.Files.PathOf("data"),
            ["program"] = Child.Pnwsgd,
        };
        using var shell = new Child("bash", ["-euc", string.Concat(blocks.Skip(1))], paths);

        Assert.That(shell.Finish().Expect(0).Output, Does.Contain("The books match what was sent"));
        Assert.That(drill.EveryView(), Is.EqualTo(site.EveryView()));
    }
}
