namespace Pnwsgd.Core.Messages.Readers;

/// <summary>Parses the few durations that a file has once each.</summary>
internal sealed class Durations
{
    private readonly Dictionary<string, IsoDuration> _known = [];
    private (string? Text, IsoDuration Value) _last;

    public IsoDuration Of(string text)
    {
        if (!ReferenceEquals(text, _last.Text))
        {
            if (!_known.TryGetValue(text, out var duration))
            {
                duration = IsoDuration.Parse(text).GetValueOrDefault();
                if (_known.Count < 1000)
                {
                    _known[text] = duration;
                }
            }

            _last = (text, duration);
        }

        return _last.Value;
    }
}
