using System.CommandLine;

namespace Pnwsgd.Loader.Commands;

/// <summary>One run of one command.</summary>
internal sealed record Invocation(ParseResult Arguments, Terminal Terminal, CancellationToken Stop)
{
    public bool WantsJson => Value<bool>("--json");

    public T? Value<T>(string name) => Arguments.GetValue<T>(name);
}
