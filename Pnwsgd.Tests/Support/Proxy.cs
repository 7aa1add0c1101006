using System.Net;
using System.Net.Sockets;

namespace Pnwsgd.Tests.Support;

/// <summary>Forwards loopback connections to a test's server, and can stall or cut them.</summary>
internal sealed class Proxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _closed = new();

    public Proxy(string host, int port)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                var client = await _listener.AcceptTcpClientAsync(_closed.Token);
                _ = Serve(client, host, port);
            }
        });
    }

    public enum Fate
    {
        Forward,

        /// <summary>This connection stays open and carries nothing more in this direction.</summary>
        Stall,
        Cut,
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Asked before each block from the server, with the bytes that the connection has carried that way.</summary>
    public Func<long, Fate> FromServer { get; set; } = _ => Fate.Forward;

    public Func<long, Fate> FromClient { get; set; } = _ => Fate.Forward;

    public void Dispose()
    {
        _closed.Cancel();
        _listener.Dispose();
    }

    private async Task Serve(TcpClient client, string host, int port)
    {
        using var accepted = client;
        using var server = new TcpClient { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(host, port, _closed.Token);
        await Task.WhenAny(
            Pump(client.GetStream(), server.GetStream(), total => FromClient(total)),
            Pump(server.GetStream(), client.GetStream(), total => FromServer(total))
        );
    }

    private async Task Pump(NetworkStream from, NetworkStream to, Func<long, Fate> decide)
    {
        var (buffer, total) = (new byte[1 << 16], 0L);
        while (await from.ReadAsync(buffer, _closed.Token) is var count and > 0 && decide(total += count) is var fate and not Fate.Cut)
        {
            await (
                fate == Fate.Stall
                    ? Task.Delay(Timeout.Infinite, _closed.Token)
                    : to.WriteAsync(buffer.AsMemory(0, count), _closed.Token).AsTask()
            );
        }
    }
}
