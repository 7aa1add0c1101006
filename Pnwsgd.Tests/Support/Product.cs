using System.Reflection;
using Pnwsgd.Core.Diagnostics;

namespace Pnwsgd.Tests.Support;

/// <summary>What the product declares, wherever a format has put it.</summary>
internal static class Product
{
    public static IEnumerable<DiagnosticCode> DiagnosticCodes =>
        typeof(DiagnosticCode)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Where(declared => declared.FieldType == typeof(DiagnosticCode))
            .Select(declared => (DiagnosticCode)declared.GetValue(null));
}
