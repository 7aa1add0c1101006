namespace Pnwsgd.Loader.Commands;

/// <summary>
/// One short line on standard error that shows how much of a file has been read. It leaves the cursor at the start
/// of its line, so a log line that comes meanwhile simply covers it.
/// </summary>
internal sealed class ProgressBar(TextWriter terminal, long length) : IDisposable
{
    /// <summary>A shorter file is done before a bar could be read.</summary>
    public const long ShortestFile = 16 << 20;

    private const int Width = 30;

    private int _shown = -1;

    public void Show(long position)
    {
        // A look ahead in the file reads it again from the start, and must not move the bar back.
        var percent = (int)Math.Min(100, 100 * position / length);
        if (percent > _shown)
        {
            _shown = percent;
            terminal.Write(
                FormattableString.Invariant($"[{new string('#', percent * Width / 100),-Width}] {percent,3}% of {length >> 20} MiB\r")
            );
        }
    }

    public void Dispose() => terminal.Write($"{new string(' ', 2 * Width)}\r");
}
