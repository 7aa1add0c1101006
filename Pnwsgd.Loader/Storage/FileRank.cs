namespace Pnwsgd.Loader.Storage;

/// <summary>Whose rows are being written, and their precedence: the later creation time wins, then the later arrival.</summary>
internal sealed record FileRank(string UtilityID, DateTime Created, long FileID);
