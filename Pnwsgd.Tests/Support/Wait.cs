using System.Diagnostics;

namespace Pnwsgd.Tests.Support;

internal static class Wait
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static void Until(
        Func<bool> condition,
        Func<string> context = null,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail($"Gave up waiting for {what}\n{context?.Invoke()}");
            }

            Thread.Sleep(10);
        }
    }
}
