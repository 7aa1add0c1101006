using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// Does to a probe file what the source will do to a sender's, as far as its settings let it write. No other file is opened.
/// </summary>
internal sealed class Rehearsal(IInbox inbox, SourceSettings source)
{
    private const string Keep = "Set AfterIntake to Keep, which leaves files where they are";
    private const int MostNamed = 5;

    private static readonly byte[] Content = "pnwsgd check wrote this file, and it may be deleted.\n"u8.ToArray();

    // A worker leaves a name with this ending alone.
    private readonly string _probe = $"pnwsgd-check-{Guid.NewGuid():N}.tmp";
    private readonly List<string> _done = ["list"];
    private readonly List<string> _remarks = [];
    private bool _isSound = true;

    /// <summary>Gives sentences, of which the first says what is in the inbox.</summary>
    public (bool IsSound, List<string> Sentences) Run()
    {
        var survey = new InboxSurvey(inbox, source, _ => false);
        _isSound = survey.Faults.Count == 0;
        _remarks.AddRange(survey.Faults);
        NameSubfolders(survey);
        if (source.Receipts == ReceiptPlace.Inbox)
        {
            var receipt = SentPath.Join(IInbox.Receipts, _probe);
            TidyIf(Step("write a receipt", "Set Receipts to Local or Off", () => inbox.Put(receipt, Content)), receipt);
        }

        if (source.AfterIntake != AfterIntake.Keep)
        {
            Take();
        }

        if (source is { AfterIntake: AfterIntake.Delete, DoneFile: null })
        {
            _remarks.Add(
                "Warning: with Delete, an upload that stalls for longer than SettleTime loses its rest. Set DoneFile, or use Move."
            );
        }

        var found = $"{Wording.Count(survey.Offers.Count, "file")} in {source.Inbox}{inbox.Whereabouts}.";
        return (_isSound, [found, $"It can {Wording.List(_done, "and")}.", .. _remarks]);
    }

    private void NameSubfolders(InboxSurvey survey)
    {
        bool MayHoldFiles(string folder)
        {
            try
            {
                return new InboxSurvey(inbox, source with { Subfolders = true }, _ => false, folder).Offers.Count > 0;
            }
            catch (FaultException e) when (e.Kind == FaultKind.File)
            {
                return true;
            }
        }

        if (survey.PassedFolders.Where(MayHoldFiles).Take(MostNamed + 1).ToList() is [_, ..] folders)
        {
            var named = Wording.List(folders.Select((folder, i) => i < MostNamed ? $"{folder}/" : "others").ToList(), "and");
            _remarks.Add($"Warning: the files in {named} are not taken. Set Subfolders to take them, or name the folders in Exclude.");
        }
    }

    private void Take()
    {
        bool PutProbe() => Step(null, $"It cannot rehearse {source.AfterIntake} without one. {Keep}", () => inbox.Put(_probe, Content));

        if (!PutProbe())
        {
            return;
        }

        var isRead = Step("read", "No setting avoids that, so ask for the right to read", Read);
        if (isRead && inbox.Recheck(InboxEntry.NoFile(_probe)) is null)
        {
            _remarks.Add($"The server removes a file once it is read. {Keep}.");
        }
        else if (source.AfterIntake == AfterIntake.Delete)
        {
            TidyIf(!Step("delete", $"{Keep}, or to Move", () => inbox.Delete(_probe)), _probe);
        }
        else
        {
            var moved = SentPath.Join(IInbox.Processed, _probe);
            TidyIf(true, Step("move", $"{Keep}, or to Delete", () => inbox.Move(_probe, moved)) ? moved : _probe);
        }
    }

    private void Read()
    {
        using var copy = new MemoryStream();
        inbox.Download(new InboxEntry(_probe, Content.Length, default), copy);
        if (!copy.ToArray().AsSpan().SequenceEqual(Content))
        {
            throw new FaultException(FaultKind.File, "The probe came back with other bytes.");
        }
    }

    /// <param name="name">Null for writing the probe, which the source itself never does.</param>
    /// <param name="remedy">Names the setting that avoids the step.</param>
    /// <param name="work">The step.</param>
    private bool Step(string? name, string remedy, Action work)
    {
        try
        {
            work();
            _done.AddRange(name is null ? [] : [name]);
            return true;
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            _remarks.Add($"It cannot {name ?? "write a probe file"} ({e.Message.TrimEnd('.')}). {remedy}.");
            return _isSound = false;
        }
    }

    private void TidyIf(bool isThere, string path)
    {
        try
        {
            if (isThere)
            {
                inbox.Delete(path);
            }
        }
        catch (FaultException e) when (e.Kind == FaultKind.File)
        {
            _remarks.Add($"The probe {path} could not be removed, and may be deleted.");
        }
    }
}
