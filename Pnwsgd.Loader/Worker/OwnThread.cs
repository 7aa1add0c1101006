namespace Pnwsgd.Loader.Worker;

/// <summary>For work that blocks for long, which must not starve the thread pool.</summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work, CancellationToken stop) =>
        Task.Factory.StartNew(work, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static Task Run(Action work) => Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
