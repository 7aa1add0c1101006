using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Inboxes;

namespace Pnwsgd.Loader.Intake;

/// <summary>The order in which files that wait together are taken. It decides between messages with one creation time.</summary>
internal sealed class ArrivalOrder(FormatSet formats)
{
    /// <summary>
    /// As they were uploaded, except that messages whose names show their creation times go in that order, which
    /// changes no outcome and puts definitions before their rows. A zip could hold anything, so nothing passes one.
    /// </summary>
    public List<T> Sort<T>(IEnumerable<T> files, Func<T, InboxEntry> entryOf)
    {
        var uploaded = files
            .Select(file => (File: file, Entry: entryOf(file)))
            .OrderBy(file => file.Entry.Modified)
            .ThenBy(file => file.Entry.Name.Length)
            .ThenBy(file => file.Entry.Name, StringComparer.Ordinal);
        var (section, keyed) = (0, new List<(T File, int Section, DateTime Created)>());
        foreach (var (file, entry) in uploaded)
        {
            var created = formats.MessageNamed(PackedName.Unpacked(SentPath.Name(entry.Name)))?.Created;
            keyed.Add((file, created is null ? section++ : section, created ?? DateTime.MaxValue));
        }

        return [.. keyed.OrderBy(file => (file.Section, file.Created)).Select(file => file.File)];
    }
}
