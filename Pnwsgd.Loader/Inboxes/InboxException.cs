namespace Pnwsgd.Loader.Inboxes;

internal sealed class InboxException(InboxFault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public InboxFault Fault => fault;
}

internal enum InboxFault
{
    /// <summary>One file or subfolder is missing or forbidden. The rest of the inbox works.</summary>
    Entry,

    /// <summary>The connection failed or stalled. A new one may work at once.</summary>
    Connection,

    /// <summary>The host key, the login or the inbox's path is wrong. Trying again at once is no use.</summary>
    Setup,
}
