using System.Text.Json.Nodes;

namespace Pnwsgd.Tests.Support;

/// <summary>How a command ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public List<JsonNode> Lines => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))];

    public JsonNode Line => Lines.Single();

    public long FileId => (long)Line["fileId"];

    public string[] Outcomes => [.. Lines.Select(line => (string)line["outcome"])];

    public string[] Codes => [.. Diagnostics("code")];

    public string[] Messages => [.. Diagnostics("message")];

    public Outcome Expect(int exitCode)
    {
        Assert.That(ExitCode, Is.EqualTo(exitCode), Output + Error);
        return this;
    }

    private IEnumerable<string> Diagnostics(string property) =>
        Lines.SelectMany(line => line["diagnostics"].AsArray()).Select(d => (string)d[property]);
}
