using System.Data.Common;

namespace Pnwsgd.Loader.Storage;

/// <summary>A fault of the database that its driver does not report as a <see cref="DbException"/> of its own.</summary>
internal sealed class StoreException(string message, bool isTransient, Exception? cause = null) : DbException(message, cause)
{
    public override bool IsTransient => isTransient;
}
