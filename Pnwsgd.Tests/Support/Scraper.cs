using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Support;

/// <summary>Asks a worker's monitoring routes.</summary>
internal sealed class Scraper(string url) : IDisposable
{
    public const string Token = "a-token:of+this/test=";

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(url),
        Timeout = Wait.Patience,
    };

    public string Url => url;

    /// <summary>Turns monitoring on, at a loopback port that the system chooses.</summary>
    public static void Enable(Site site, string token = null) =>
        site.Settings["Monitoring"] = new JsonObject { [nameof(Url)] = "http://127.0.0.1:0", [nameof(Token)] = token };

    public static Scraper Of(Child worker)
    {
        worker.WaitFor("Watching");
        return new Scraper(Regex.Match(worker.Log, @"The status page is at (\S+)").Groups[1].Value);
    }

    public (int Status, string Body) Get(string path, params (string Name, string Value)[] headers) => Send(HttpMethod.Get, path, headers);

    public (int Status, string Body) Send(HttpMethod method, string path, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path);
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = _http.Send(request);
        return ((int)response.StatusCode, response.Content.ReadAsStringAsync().Result);
    }

    /// <summary>Waits for the status, because on a busy machine the database's first answer can be late.</summary>
    public JsonNode Health(int status)
    {
        (int Status, string Body) answer = default;
        Wait.Until(() => (answer = Get("healthz", ("Authorization", $"Bearer {Token}"))).Status == status, () => answer.Body);
        return JsonNode.Parse(answer.Body);
    }

    /// <summary>Each value by its series, as Prometheus writes that.</summary>
    public Dictionary<string, double> Metrics()
    {
        var (status, body) = Get("metrics");
        Assert.That(status, Is.EqualTo(200), body);
        return Regex
            .Matches(body, @"^([^#\s]\S*) (\S+)$", RegexOptions.Multiline)
            .ToDictionary(line => line.Groups[1].Value, line => double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture));
    }

    public void UntilMetrics(params (string Series, double Value)[] expected) =>
        Wait.Until(
            () => Metrics() is var metrics && expected.All(one => metrics.GetValueOrDefault(one.Series, -1) == one.Value),
            () => Get("metrics").Body,
            string.Join(", ", expected)
        );

    public void Dispose() => _http.Dispose();
}
