using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>Holds a file's name against its content.</summary>
internal sealed class NameCheck(ReadContext context, string extension)
{
    /// <summary>Null if the name does not follow the convention.</summary>
    public MessageFileName? Name { get; } = MessageFileName.Parse(context.File.MessageName);

    /// <summary>The time in a name that follows the convention.</summary>
    public WrittenTime Created =>
        new(Name!.Created, MessageFileName.HasOffset(context.File.MessageName) ? TimeForm.Instant : TimeForm.Clock);

    /// <summary>Takes what the content says, as far as it says it.</summary>
    public void Run(string? utility, Transaction transaction, DateTime? created)
    {
        var sent = context.File.MessageName;
        var inName = Name is null ? (Showings?)null : context.Options.TimeZone?.FindAlone(Created) ?? Showings.Once(Name.Created);
        var right = new MessageFileName(
            utility ?? Name?.Utility ?? context.Options.Utilities?.FirstOrDefault() ?? "XX",
            transaction,
            created ?? inName?.First ?? MessageFileName.FindTime(sent) ?? context.Options.Clock.Now().ToSecond(),
            extension
        );
        if (Name is null)
        {
            context.Log.Add(
                DiagnosticCode.BadFileName,
                $"The name {Wording.Quote(sent)} is not {MessageFileName.Convention}.{extension}. Name the file {right}."
            );
            return;
        }

        (string, string)[] pairs = [(Name.Utility, right.Utility), (Name.Transaction.Name, transaction.Name), (Name.Extension, extension)];
        foreach (var (named, found) in pairs)
        {
            if (named != found)
            {
                context.Log.Add(
                    DiagnosticCode.NameMismatch,
                    $"The name says {named}, but the content is {found}. If the content is right, name the file {right}."
                );
            }
        }

        var (first, last) = (inName!.Value.First, inName.Value.Last);
        if (first != right.Created && first != right.Created.ToSecond() && last != right.Created.ToSecond())
        {
            context.Log.Add(
                DiagnosticCode.CreationTimeDiffers,
                $"The name says {first.Iso()}, but MessageCreationDateTime is {right.Created.Iso()}, which counts. Name the file {right}."
            );
        }
    }
}
