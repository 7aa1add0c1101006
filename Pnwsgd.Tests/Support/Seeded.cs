using CsCheck;

namespace Pnwsgd.Tests.Support;

internal static class Seeded
{
    /// <summary>The same samples on every run, so that a failure can be repeated.</summary>
    public static IEnumerable<T> Samples<T>(this Gen<T> gen, int count, ulong seed)
    {
        var random = new PCG(1, seed);
        return Enumerable.Range(0, count).Select(_ => gen.Generate(random, null, out var _));
    }
}
