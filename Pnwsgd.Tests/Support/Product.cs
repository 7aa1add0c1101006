using System.CommandLine;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Loader;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Tests.Support;

/// <summary>What the product declares, wherever a format has put it.</summary>
internal static class Product
{
    public static Command Commands => new Cli(Program.CreateBuilder()).Root();

    public static IEnumerable<MigrationFolder> MigrationFolders =>
        Program.CreateBuilder().Services.BuildServiceProvider().GetServices<MigrationFolder>();

    public static T Get<T>(this IServiceProvider services) => services.GetRequiredService<T>();

    public static T Hosted<T>(this IServiceProvider services) => services.GetServices<IHostedService>().OfType<T>().Single();

    public static IEnumerable<DiagnosticCode> DiagnosticCodes =>
        typeof(DiagnosticCode)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Where(declared => declared.FieldType == typeof(DiagnosticCode))
            .Select(declared => (DiagnosticCode)declared.GetValue(null));
}
