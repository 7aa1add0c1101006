using System.CommandLine;
using Pnwsgd.Core;
using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class ConvertCommand(
    Invocation call,
    GivenSource given,
    GivenFiles files,
    SourceReading reading,
    FormatSet formats,
    OutputFile outFile
)
{
    public static Command Define() =>
        Verb.Of<ConvertCommand>(
            "convert",
            "Write a message in its canonical form.",
            command => command.Run(),
            new Argument<string>("FILE"),
            new Option<string>("--to") { Description = "The form to write.", Required = true }.AcceptOnlyFromAmong("xml", "csv"),
            OutputFile.Option("A file, or a folder in which the file gets its proper name. Without it, standard output."),
            GivenSource.SourceOption(),
            GivenSource.UtilityOption(),
            GivenSource.ZoneOption()
        );

    private int Run()
    {
        var options = reading.OptionsFor(given.Sender);
        options = options with { Arrival = options.Clock.Now().ToSecond() };
        var format = call.Value<string>("--to") == "xml" ? MessageFormat.Xml : MessageFormat.Csv;
        using var package = files.Open(GivenFiles.Existing(call.Value<string>("FILE")!), options.Limits);
        if (package.Files is not [var file])
        {
            throw new UsageException($"The zip holds {Wording.Count(package.Files.Count, "file")}. Unpack it and convert them one by one.");
        }

        // Output cannot be taken back, so a rehearsal makes sure that there will be no fragment.
        var rehearsal = Conversion.Write(formats, file, options, format, Stream.Null, call.Stop);
        var report = new FileReport
        {
            File = file.Name,
            Outcome = rehearsal.Name is null ? FileReport.Invalid : FileReport.Valid,
            Rows = rehearsal.Rows,
            Utility = rehearsal.Name?.Utility,
            Transaction = rehearsal.Name?.Transaction.Name,
            Created = rehearsal.Name?.Created,
            Diagnostics = rehearsal.Diagnostics,
        };
        foreach (var line in call.WantsJson ? [report.ToJson()] : report.Diagnostics.Select(diagnostic => diagnostic.Labelled()))
        {
            call.Terminal.Error.WriteLine(line);
        }

        if (rehearsal.Name is not { } name)
        {
            return ExitCodes.Refused;
        }

        void Write(Stream output)
        {
            if (Conversion.Write(formats, file, options, format, output, call.Stop).Name is null)
            {
                throw new IOException($"{file.Name} changed while it was converted.");
            }
        }

        outFile.Write(Write, SafeName.Of(name.ToString()));
        return ExitCodes.Done;
    }
}
