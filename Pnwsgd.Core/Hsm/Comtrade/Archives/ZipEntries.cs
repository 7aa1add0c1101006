using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Reads a zip as an uploaded one is read.</summary>
internal static class ZipEntries
{
    public static List<ArchiveEntry> Read(byte[] archive, Limits limits, UnpackingBudget budget)
    {
        try
        {
            // The budget is the only limit on size: a recording of a dead line packs better than any ratio allows.
            using var zip = ZipPackage.Open(
                new MemoryStream(archive),
                limits with { FileBytes = long.MaxValue, ExpansionThresholdBytes = long.MaxValue },
                _ => null
            );
            return
            [
                .. (zip?.Files ?? []).Select(file =>
                {
                    using var content = file.Open();
                    return new ArchiveEntry(file.Name, budget.ReadAll(content));
                }),
            ];
        }
        catch (RefusalException refusal) when (refusal.Code == DiagnosticCode.EmptyFile)
        {
            return [];
        }
        catch (RefusalException refusal) when (refusal.Code == DiagnosticCode.UnsafeEntry)
        {
            throw new RefusalException(DiagnosticCode.DamagedArchive, refusal.Message);
        }
    }
}
