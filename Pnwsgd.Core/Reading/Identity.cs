using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Messages;

namespace Pnwsgd.Core.Reading;

/// <summary>Holds a file's name against its content, and both against what its sender may send.</summary>
internal sealed class Identity(ReadContext context, string extension)
{
    /// <summary>Null if the name does not follow the convention.</summary>
    public MessageFileName? Name { get; } = MessageFileName.Parse(context.File.MessageName);

    public void CheckSender(string utility, Place place = default)
    {
        if (!context.Options.Allows(utility))
        {
            var allowed = Wording.List([.. context.Options.Utilities ?? []], "and");
            context.Log.Add(
                DiagnosticCode.WrongUtility,
                $"The file claims to be from {utility}, but this inbox takes files only from {allowed}. Upload it to {utility}'s own inbox.",
                place
            );
        }
    }

    public void CheckCreationTime(DateTime created, Place place = default)
    {
        if (created > context.Options.Clock.Now().AddDays(1))
        {
            context.Log.Add(
                DiagnosticCode.FutureCreationTime,
                $"The creation time {created.Iso()} is more than a day in the future, so no later message could correct this one. Give the time at which the file was made.",
                place
            );
        }
    }

    /// <summary>Takes what the content says, as far as it says it.</summary>
    public void CheckName(string? utility, Transaction transaction, DateTime? created)
    {
        var sent = context.File.MessageName;
        var right = new MessageFileName(
            utility ?? Name?.Utility ?? context.Options.Utilities?.FirstOrDefault() ?? "XX",
            transaction,
            created ?? Name?.Created ?? MessageFileName.FindTime(sent) ?? context.Options.Clock.Now().ToSecond(),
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

        foreach (
            var (named, found) in new[]
            {
                (Name.Utility, right.Utility),
                (Name.Transaction.Name, transaction.Name),
                (Name.Extension, extension),
            }
        )
        {
            if (named != found)
            {
                context.Log.Add(
                    DiagnosticCode.NameMismatch,
                    $"The name says {named}, but the content is {found}. If the content is right, name the file {right}."
                );
            }
        }

        if (Name.Created != right.Created && Name.Created != right.Created.ToSecond())
        {
            context.Log.Add(
                DiagnosticCode.CreationTimeDiffers,
                $"The name says {Name.Created.Iso()}, but MessageCreationDateTime is {right.Created.Iso()}, which counts. Name the file {right}."
            );
        }
    }
}
