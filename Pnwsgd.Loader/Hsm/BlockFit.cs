using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Hsm;

/// <summary>Holds blocks that came without a configuration against their recording's, once a file has brought the two together.</summary>
internal sealed class BlockFit : ILoadCheck
{
    /// <summary>
    /// A block of its own that does not fit is an error. One that has been accepted is
    /// marked, so that it counts as missing for as long as that configuration stands.
    /// </summary>
    public void Check(StoreSession session, LedgerEntry file, Message message, LoadedRows rows)
    {
        if (file.TransactionType != AseXml.TransactionType)
        {
            return;
        }

        var (utility, fileId, log) = (file.UtilityID, file.FileID, message.Log);
        foreach (var block in session.Query<UncheckedBlock>(EmbeddedFiles.Sql("Hsm/UncheckedBlocks"), new { utility, fileId }))
        {
            var (configuration, data) = session.Find<(byte[], byte[]?)>(EmbeddedFiles.Sql("Hsm/BlockWithConfiguration"), block);
            var text =
                $"Block {Wording.Id(block.BlockNumber)} of {new MonitorIdentity(block.StationEID, block.MonitorID)} "
                + $"at {AseXml.MarketTime(block.StartDateTime)}";
            var isArriving = block.FileID == fileId && !rows.IsReread;
            try
            {
                var remarks = new ComtradeLog(new DiagnosticLog(), default);
                ComtradeBlock.Check(new ComtradeFiles(null, configuration, data), isWhole: false, remarks);

                // Only a configuration shows where binary records end. Strict reading cannot refuse a block that it has accepted.
                if (!remarks.IsNew(SpareBytes.Topic) && !AsciiRows.IsText(data))
                {
                    var code = isArriving ? ComtradeCodes.ComtradeRepaired : ComtradeCodes.ComtradePadding;
                    log.Add(new Remark(code, $"{text} ends in spare bytes, which are ignored. End it with a whole sample.", text), default);
                }
            }
            catch (RefusalException refusal)
            {
                if (isArriving)
                {
                    log.Add(refusal.Code, $"{text} does not fit its recording's configuration. {refusal.Message}");
                }
                else
                {
                    session.Execute(EmbeddedFiles.Sql("Hsm/MarkMisfit"), block);
                    log.Add(
                        new Remark(
                            HsmCodes.MisfitBlock,
                            $"{text}, from an earlier message, does not fit this configuration and counts as missing. {refusal.Message}",
                            text
                        ),
                        default
                    );
                }
            }
        }
    }

    private sealed record UncheckedBlock
    {
        public required string UtilityID { get; init; }

        public long StationEID { get; init; }

        public required string MonitorID { get; init; }

        public DateTime StartDateTime { get; init; }

        public long BlockNumber { get; init; }

        public long FileID { get; init; }

        public required string Layout { get; init; }
    }
}
