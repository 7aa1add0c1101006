using System.CommandLine;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Commands;

/// <summary>A command that does something: by a method of its handler, which the host makes.</summary>
internal sealed class Verb(string name, string description, Type handler, Func<object, int> run) : Command(name, description)
{
    public Type Handler => handler;

    public Func<object, int> Run => run;

    /// <summary>Adds the services that only this command needs.</summary>
    public Action<IServiceCollection, Terminal>? Setup { get; private set; }

    public static Verb Of<T>(string name, string description, Func<T, int> run, params Symbol[] symbols)
    {
        var verb = new Verb(name, description, typeof(T), handler => run((T)handler));
        symbols.OfType<Argument>().ToList().ForEach(verb.Add);
        symbols.OfType<Option>().ToList().ForEach(verb.Add);
        return verb;
    }

    public Verb With(Action<IServiceCollection, Terminal> setup)
    {
        Setup += setup;
        return this;
    }

    /// <summary>For work worth logging. A command that only looks must not even create a log file.</summary>
    public Verb Logged() => With((services, terminal) => LogSinks.AddTo(services, terminal.Error));
}
