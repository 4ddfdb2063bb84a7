using System.Diagnostics;
using System.Globalization;

namespace PugPS.Hosting;

/// <summary>Keeps a job's latest progress, and shows it a few times a second. It runs on real time, whatever the job's clock.</summary>
internal sealed class ProgressBar(Cmdlet cmdlet)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    // A job that is over by then shows no bar at all.
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(750);
    private static int s_lastId;

    private readonly int _id = Interlocked.Increment(ref s_lastId);
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private JobProgress _latest;
    private long _activityStarted;
    private TimeSpan _nextShowing = FirstDelay;
    private string? _shownActivity;

    /// <summary>Any thread may call it.</summary>
    public void Report(JobProgress progress)
    {
        lock (_gate)
        {
            if (progress.Activity != _latest.Activity)
            {
                _activityStarted = Stopwatch.GetTimestamp();
            }

            _latest = progress;
        }
    }

    public void ShowIfDue()
    {
        var now = Stopwatch.GetElapsedTime(_started);
        if (now < _nextShowing)
        {
            return;
        }

        _nextShowing = now + Interval;
        ProgressRecord? record;
        lock (_gate)
        {
            record = string.IsNullOrEmpty(_latest.Activity) ? null : Describe(_id, _latest, Stopwatch.GetElapsedTime(_activityStarted));
        }

        if (record is not null)
        {
            _shownActivity = record.Activity;
            cmdlet.WriteProgress(record);
        }
    }

    public void Complete()
    {
        if (_shownActivity is not null)
        {
            cmdlet.WriteProgress(new ProgressRecord(_id, _shownActivity, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    internal static ProgressRecord Describe(int id, JobProgress progress, TimeSpan elapsed)
    {
        var seconds = Math.Max(elapsed.TotalSeconds, 0.001);
        var status = Count(progress.Files) + (progress.TotalFiles > 0 ? $" of {Count(progress.TotalFiles)}" : "") + " files, ";
        status += progress.Bytes > 0
            ? PugText.Size(progress.Bytes) + (progress.TotalBytes > 0 ? $" of {PugText.Size(progress.TotalBytes)}" : "") + $", {PugText.Size((long)(progress.Bytes / seconds))}/s"
            : $"{Count((long)(progress.Files / seconds))}/s";

        var record = new ProgressRecord(id, PugText.Printable(progress.Activity), status);
        var (done, total) = progress.TotalBytes > 0 ? (progress.Bytes, progress.TotalBytes) : (progress.Files, progress.TotalFiles);
        if (total > 0 && done > 0)
        {
            var share = Math.Min(1, (double)done / total);
            record.PercentComplete = (int)(share * 100);
            record.SecondsRemaining = (int)Math.Min(int.MaxValue, seconds * (1 - share) / share);
        }

        return record;
    }

    private static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);
}
