using System.Globalization;
using Pnwsgd.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var bench = new Bench(args[0], Directory.CreateDirectory(args[1]).FullName);
(string Name, Action<Bench> Run)[] cases =
[
    ("formats", LoadCases.Formats),
    ("layouts", LoadCases.Layouts),
    ("export", LoadCases.Export),
    ("correction", LoadCases.Correction),
    ("rebuild", LoadCases.Rebuild),
    ("daily", LoadCases.Daily),
    ("large", LoadCases.Large),
    ("details", PeriodCases.Details),
    ("records", PeriodCases.Snapshots),
    ("small-files", SftpCases.SmallFiles),
    ("kept-files", SftpCases.KeptFiles),
    ("download", SftpCases.Download),
    ("reconcile", LoadCases.Reconcile),
    ("flat", FlatCases.Flat),
    ("irregular", IrregularCases.Irregular),
    ("migration", MigrationCases.Migration),
    ("year", FlatCases.Year),
];
if (args[2..].Except(cases.Select(known => known.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no case {unknown}. The cases are: {string.Join(' ', cases.Select(known => known.Name))}");
    return 2;
}

Console.WriteLine("| case | pnwsgd | against | result | target | |\n|---|---|---|---|---|---|");
foreach (var (_, run) in cases.Where(known => args.Length == 2 ? known.Name != "year" : args.Skip(2).Contains(known.Name)))
{
    run(bench);
    bench.Clear();
}

return 0;
