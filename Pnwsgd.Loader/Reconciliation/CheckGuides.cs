using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Listing;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>Every check's guide, by its name.</summary>
internal sealed class CheckGuides(IEnumerable<IFormatAudit> formats)
    : Dictionary<string, CheckGuide>(CommonGuides.All.Concat(formats.SelectMany(audit => audit.Guides)).ToDictionary(guide => guide.Check));
