using System.IO.Compression;

namespace Pnwsgd.Core.Reading.Packing;

/// <summary>
/// The files in an upload: itself, what it gzips, or the entries of a zip. Nothing is unpacked to disk. An upload
/// that cannot be unpacked is one file whose opening throws the refusal.
/// </summary>
internal sealed class Package : IDisposable
{
    private readonly IDisposable?[] _owned = [];

    // Without this switch GZipStream takes a file that was cut off for a whole one.
    static Package() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <param name="name">The upload's name.</param>
    /// <param name="open">Opens the upload. For a zip or a gzip file the stream must be able to seek.</param>
    /// <param name="limits">Bounds on size and expansion.</param>
    /// <param name="messageOf">Gives equal keys for the names of versions of one message, and null for a name that tells nothing.</param>
    public Package(string name, Func<Stream> open, Limits limits, Func<string, object?> messageOf)
    {
        Span<byte> start = stackalloc byte[4];
        long length;
        using (var stream = open())
        {
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
            length = stream.CanSeek ? stream.Length : start.Length;
        }

        try
        {
            limits.CheckSize(length, length);
            if (FileSignature.IsZip(start))
            {
                var zip = ZipPackage.Open(open(), limits, messageOf);
                (_owned, Files) = ([zip], zip?.Files ?? [new InputFile(name, open)]);
                return;
            }

            var unpackedName = PackedName.WithoutGzip(name);
            if (FileSignature.IsGzip(start))
            {
                Files = [new InputFile(name, () => Gunzip(open(), limits)) { MessageName = unpackedName, IsUnpacked = true }];
                return;
            }

            Files =
                length > 0 && (unpackedName != name || name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
                    ? throw MeteredStream.Damaged("it is named as one, but is neither a zip nor a gzip file.")
                    : [new InputFile(name, open)];
        }
        catch (RefusalException refusal)
        {
            Files = [new InputFile(name, () => throw refusal)];
        }
    }

    /// <summary>The files that came out of some other wrapping, and what must stay open for them.</summary>
    public Package(IReadOnlyList<InputFile> files, params IDisposable?[] owned) => (Files, _owned) = (files, owned);

    /// <summary>At least one. Read them one at a time.</summary>
    public IReadOnlyList<InputFile> Files { get; }

    public static Package Refused(string name, RefusalException refusal) => new([new InputFile(name, () => throw refusal)]);

    public void Dispose() => Array.ForEach(_owned, part => part?.Dispose());

    private static MeteredStream Gunzip(Stream compressed, Limits limits) =>
        new(new GZipStream(compressed, CompressionMode.Decompress), (_, total) => limits.CheckSize(total, compressed.Position));
}
