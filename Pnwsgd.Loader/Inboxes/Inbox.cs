using Pnwsgd.Loader.Configuration;

namespace Pnwsgd.Loader.Inboxes;

internal static class Inbox
{
    public static IInbox Open(SourceSettings source, CancellationToken cancellation)
    {
        if (source.CreatesInbox)
        {
            Directory.CreateDirectory(source.Inbox);
        }

        return source.Sftp is { } sftp ? new SftpInbox(sftp, source.Inbox, cancellation) : new LocalInbox(source.Inbox, cancellation);
    }
}
