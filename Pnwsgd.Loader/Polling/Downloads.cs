using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;

namespace Pnwsgd.Loader.Polling;

/// <summary>Brings a file from its inbox to the spool.</summary>
internal sealed class Downloads(Spool spool, DataDirectory data)
{
    private const long SpareBytes = 1 << 20;

    /// <summary>Null if the file did not hold still after all.</summary>
    public SpoolFile? Fetch(IInbox inbox, InboxEntry entry)
    {
        if (entry.IsGarbled && inbox.Find(entry.Name) is null)
        {
            throw new FaultException(FaultKind.File, "Its name is not UTF-8, so it cannot be opened. Rename it.");
        }

        if (spool.FreeBytes() is var free && free < entry.Length + SpareBytes)
        {
            throw free < SpareBytes
                ? new IOException($"The disk of {data.Root} is full, so intake is paused until there is room.")
                : new FaultException(FaultKind.File, $"The disk of {data.Root} is too full for its {Wording.Number(entry.Length)} bytes.");
        }

        var copy = spool.Create();
        try
        {
            copy.Fill(target => inbox.Download(entry.Name, target));
            if (copy.Length == entry.Length && inbox.Find(entry.Name) == entry)
            {
                (var whole, copy) = (copy, null);
                return whole;
            }

            return null;
        }
        catch (FaultException e) when (e.Kind == FaultKind.File && !inbox.List().Contains(entry))
        {
            return null;
        }
        finally
        {
            copy?.Dispose();
        }
    }
}
