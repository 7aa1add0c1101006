using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Hsm;

/// <summary>An aseXML message's receipt.</summary>
internal sealed class Acknowledgements : IReceiptFormat
{
    public bool IsOurs(FileInfo file) => file.Extension == ".ack" && file.Directory?.Name == IInbox.Receipts;

    public IReadOnlyList<(string Name, byte[] Content)>? For(LedgerEntry file)
    {
        // A file that could not be opened shows what it is only by its name.
        var envelope =
            file is { Envelope: { } text, TransactionType: null or AseXml.TransactionType } ? Envelope.Parse(text)
            : file.TransactionType is null && AseXml.IsNamed(UploadOf(file)) ? new Envelope(AseXml.FirstRelease)
            : null;
        if (envelope is null)
        {
            return null;
        }

        var report = FileReport.Of(file);
        var verdict = new Acknowledgement(file.FileID, file.OutcomeDateTime, report.Diagnostics)
        {
            IsDuplicate = file.Outcome == Outcomes.Duplicate,
            Rejection = file.Outcome switch
            {
                Outcomes.Loaded or Outcomes.Duplicate => null,
                Outcomes.Withdrawn or Outcomes.Purged => report.Verdict(),
                _ => "Nothing in the message was loaded, because another part of it has an error.",
            },
        };
        return envelope.IsAcknowledgement ? [] : [($"{StemOf(file)}.ack", verdict.For(envelope))];
    }

    /// <summary>The upload's own, as aseXML has it, unless that is a zip with several messages or another name inside.</summary>
    private static string StemOf(LedgerEntry file)
    {
        static string Stem(string name) => Path.GetExtension(name).ToUpperInvariant() is ".XML" or ".ZIP" ? name[..^4] : name;

        var upload = UploadOf(file);
        return SafeName.Of(
            file.Entry > 1 || (file.Entry == 1 && Stem(file.FileName) != Stem(upload) && !AseXml.IsNamed(upload))
                ? $"{Stem(upload)}_{Stem(file.FileName)}"
                : Stem(upload)
        );
    }

    private static string UploadOf(LedgerEntry file) => PackedName.WithoutPgp(SentPath.Name(file.UploadName));
}
