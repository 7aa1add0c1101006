using System.Security.Cryptography;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>A checksum or a marker: a file that speaks of another, and is no data itself.</summary>
/// <param name="Entry">The side file.</param>
/// <param name="Subject">The name or the stem of the file in its folder that it is for. Empty if it is for no one file.</param>
/// <param name="Hash">Null unless it is a checksum.</param>
/// <param name="IsDoneFile">It is named as the source's DoneFile setting says.</param>
internal sealed record SideFile(InboxEntry Entry, string Subject, HashAlgorithmName? Hash, bool IsDoneFile)
{
    // Some senders rename the data itself to such an ending. No file with readings is as small as this.
    private const int LargestUnannouncedMarker = 512;

    public static SideFile? Of(InboxEntry entry, DoneFile? doneFile)
    {
        var name = SentPath.Name(entry.Name);
        var (ending, subject) = name.LastIndexOf('.') is var dot and > 0 ? (name[(dot + 1)..], name[..dot]) : (name, "");
        var hash = HashNamed(ending.ToUpperInvariant());
        return doneFile?.SubjectOf(name) is { } awaited ? new(entry, awaited, hash, IsDoneFile: true)
            : hash is not null || (IsMarkerEnding(ending.ToUpperInvariant()) && entry.Length <= LargestUnannouncedMarker)
                ? new(entry, subject, hash, IsDoneFile: false)
            : null;
    }

    private static bool IsMarkerEnding(string ending) =>
        ending is "DONE" or "OK" or "READY" or "RDY" or "COMPLETE" or "FINISHED" or "TRG" or "TRIGGER" or "FLAG" or "_SUCCESS";

    private static HashAlgorithmName? HashNamed(string ending) =>
        ending switch
        {
            "SHA256" or "SHA256SUM" or "SHA256SUMS" => HashAlgorithmName.SHA256,
            "SHA512" or "SHA512SUM" or "SHA512SUMS" => HashAlgorithmName.SHA512,
            "SHA1" or "SHA1SUM" or "SHA1SUMS" => HashAlgorithmName.SHA1,
            "MD5" or "MD5SUM" or "MD5SUMS" => HashAlgorithmName.MD5,
            _ => null,
        };
}
