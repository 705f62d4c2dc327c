using CasimirWeb.Jobs;
using CasimirWeb.Storage;

namespace CasimirWeb.Studies;

/// <summary>Live updates. A subscriber is woken by this process's changes, and polls for those of other processes.</summary>
internal sealed partial class StudyFeed(Store store, StudyWriter writer, ILogger<StudyFeed> log)
{
    private static readonly TimeSpan IdlePoll = TimeSpan.FromSeconds(2);

    private readonly TimeSpan activePoll = TimeSpan.FromMilliseconds(store.IsShared ? 200 : 1000);
    private int subscribers;

    /// <summary>Grows with the number of open pages, so that together they redraw at most a hundred times a second.</summary>
    private TimeSpan Pause => TimeSpan.FromMilliseconds(100 + 10 * Volatile.Read(ref subscribers));

    public IDisposable Subscribe(string id, Func<Task<StudyView?>> read, Func<StudyView?, Task> onChange)
    {
        var subscription = new Subscription();
        _ = Task.Run(() => FollowAsync(id, read, onChange, subscription.Ended));
        return subscription;
    }

    private static object? Fingerprint(StudyView? view) =>
        view is null ? null : (view.Revision, view.QueuePlace, view.Message, view.CanChange, view.TimeLeft is null);

    private async Task FollowAsync(string id, Func<Task<StudyView?>> read, Func<StudyView?, Task> onChange, CancellationToken ended)
    {
        var nudge = new Nudge();
        writer.Changed += OnChanged;
        Interlocked.Increment(ref subscribers);
        try
        {
            object? shown = "nothing yet";
            while (true)
            {
                StudyView? view = null;
                try
                {
                    view = await read();
                    ended.ThrowIfCancellationRequested();
                    if (!Equals(Fingerprint(view), shown))
                    {
                        shown = Fingerprint(view);
                        await onChange(view);
                        await Task.Delay(Pause, ended);
                    }
                }
                catch (Exception problem) when (Store.IsFault(problem))
                {
                    // The page keeps what it has until the database is back.
                }

                await nudge.WaitAsync(view is { IsActive: true } ? activePoll : IdlePoll, ended);
            }
        }
        catch (Exception problem)
        {
            if (!ended.IsCancellationRequested)
            {
                LogStopped(problem, id);
            }
        }
        finally
        {
            Interlocked.Decrement(ref subscribers);
            writer.Changed -= OnChanged;
        }

        void OnChanged(string changed)
        {
            if (changed == id)
            {
                nudge.Set();
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Live updates of study {StudyId} stopped")]
    private partial void LogStopped(Exception problem, string studyId);

    private sealed class Subscription : IDisposable
    {
        private readonly CancellationTokenSource source = new();

        public CancellationToken Ended => source.Token;

        public void Dispose() => source.Cancel();
    }
}
