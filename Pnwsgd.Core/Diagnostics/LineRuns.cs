namespace Pnwsgd.Core.Diagnostics;

/// <summary>A list of lines, such as "3, 7-9", in bounded memory. They come in rising order, and may repeat.</summary>
internal sealed class LineRuns
{
    private const int MostKept = 10_000;

    private readonly List<(int First, int Last)> _runs = [];
    private bool _hasMore;

    public void Add(int line)
    {
        if (_runs is [.., var (first, last)] && line >= first && line - 1 <= last)
        {
            _runs[^1] = (first, Math.Max(last, line));
        }
        else if (_runs.Count < MostKept)
        {
            _runs.Add((line, line));
        }
        else
        {
            _hasMore = true;
        }
    }

    public string ToString(int mostRuns) =>
        string.Join(", ", _runs.Take(mostRuns).Select(Show)) + (_hasMore || _runs.Count > mostRuns ? " and more" : "");

    public override string ToString() => ToString(MostKept);

    private static string Show((int First, int Last) run) =>
        run.Last > run.First ? $"{Wording.Id(run.First)}-{Wording.Id(run.Last)}" : Wording.Id(run.First);
}
