using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Tests.Disk;

public sealed class SpoolTests
{
    [Test]
    public void A_sweep_takes_what_was_abandoned_and_never_a_file_in_use()
    {
        using var files = new Scratch();
        var spool = new Spool(new DataDirectory(files.Root));
        files.Write("spool/abandoned", "x");
        var creating = Task.Run(() =>
            Enumerable
                .Range(0, 5000)
                .Count(_ =>
                {
                    using var file = spool.Create();
                    Thread.Yield();
                    return File.Exists(file.Path);
                })
        );

        do
        {
            spool.Sweep();
        } while (!creating.IsCompleted);

        Assert.That(creating.Result, Is.EqualTo(5000));
        Assert.That(files.Files("spool"), Is.Empty);
    }
}
