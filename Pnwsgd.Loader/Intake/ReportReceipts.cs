using System.Text;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Intake;

/// <summary>What a sender is given for a file. The last that was registered is asked first.</summary>
internal interface IReceiptFormat
{
    /// <summary>Null if the file is not of this format.</summary>
    IReadOnlyList<(string Name, byte[] Content)>? For(LedgerEntry file);

    /// <summary>Whether we wrote the file, so that it is not to be loaded with those beside it.</summary>
    bool IsOurs(FileInfo file);
}

/// <summary>The report, as text and as JSON, for a file whose format has no receipt of its own.</summary>
internal sealed class ReportReceipts : IReceiptFormat
{
    public IReadOnlyList<(string Name, byte[] Content)> For(LedgerEntry file)
    {
        var report = FileReport.Of(file);
        var name = SafeName.Of(file.Entry > 0 ? $"{SentPath.Name(file.UploadName)}_{file.FileName}" : file.FileName);
        return
        [
            ($"{name}.receipt.txt", Encoding.UTF8.GetBytes(report.ToText())),
            ($"{name}.receipt.json", Encoding.UTF8.GetBytes(report.ToJson(indented: true))),
        ];
    }

    public bool IsOurs(FileInfo file) =>
        file.Extension is ".txt" or ".json" && Path.GetExtension(Path.GetFileNameWithoutExtension(file.Name)) is ".receipt" or ".report";
}
