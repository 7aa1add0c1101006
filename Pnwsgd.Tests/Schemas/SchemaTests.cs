using Pnwsgd.Core;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Tests.Schemas;

public sealed class SchemaTests
{
    [Test]
    public void Xmllint_compiles_the_schemas_and_accepts_the_samples_but_not_the_refused_one()
    {
        int Lint(string folder) =>
            Child
                .Run(
                    "xmllint",
                    [
                        "--noout",
                        "--schema",
                        Repository.PathOf("schemas/PNWSGDSchema.xsd"),
                        .. Directory.GetFiles(Repository.PathOf(folder), "*.xml"),
                    ]
                )
                .ExitCode;

        Assert.That((Lint("samples/inbox"), Lint("samples/refused")), Is.EqualTo((0, 3)));
    }

    [Test]
    public void The_samples_cover_every_transaction_in_both_formats_and_need_no_repair()
    {
        Assert.That(
            Repository
                .Samples()
                .Select(path => MessageFileName.Parse(Path.GetFileName(path)))
                .Select(name => $"{name.Transaction} {name.Extension}")
                .Distinct(),
            Is.EquivalentTo(Transaction.All.SelectMany(t => new[] { $"{t} xml", $"{t} csv" }))
        );
        Assert.That(
            Repository
                .Samples()
                .SelectMany(path => Parsed.Of(new TestFile(Path.GetFileName(path), File.ReadAllBytes(path)), Parsed.Strict).Codes),
            Is.Empty
        );
    }

    [TestCase("PNWSGDSchema-DeviceTypes.xsd", "</xs:schema>", "", "PNWSGDSchema-DeviceTypes.xsd cannot be used")]
    [TestCase("PNWSGDSchema-DeviceTypes.xsd", "\"Switch\"", "\" Switch\"", "no space at either end")]
    [TestCase("PNWSGDSchema.xsd", "PNWSGDSchema-DeviceTypes.xsd", "Missing.xsd", "Missing.xsd")]
    [TestCase("PNWSGDSchema.xsd", "<xs:element ref=\"pnwns:Model\" minOccurs=\"0\"/>", "", "Only terms can be added")]
    [TestCase("aliases.csv", "AV-05-1.4", "AV-99", "maps \"AV-05-1.2\" to \"AV-99\"")]
    [TestCase("aliases.csv", "TestCaseIDType", "TestCases", "names the vocabulary \"TestCases\"")]
    [TestCase("aliases.csv", ",suggest", "", "aliases.csv, line 4")]
    public void A_broken_schema_folder_is_named_with_its_fault(string file, string from, string to, string expected)
    {
        using var site = new Site();
        site.CopySchemas();
        site.EditSchema(file, from, to);

        Assert.That(
            () => DataFiles.Formats.LoadSchemas(site.Files.PathOf("schemas")),
            Throws.TypeOf<SchemaException>().With.Message.Contains(expected)
        );
    }
}
