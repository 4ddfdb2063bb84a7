using PugPS.Engine.Monitoring;

namespace PugPS.Engine.Service;

internal enum RunKind
{
    /// <summary>Scans whole locations, and archives.</summary>
    Backup,

    /// <summary>Scans what file events named, and archives.</summary>
    Changes,

    /// <summary>Housekeeping and the database backup.</summary>
    Upkeep,

    Replica,
}

/// <summary>How the runs went. Each kind counts its own failures, so that a small run's success hides no other's failure. Thread-safe.</summary>
internal sealed class ServiceHealth(int unhealthyAfter, TimeProvider clock)
{
    private readonly long _started = clock.GetUtcNow().ToUnixTimeSeconds();
    private readonly SortedDictionary<RunKind, Tally> _tallies = [];
    private readonly Lock _lock = new();

    /// <summary>The start, with its restore, is done.</summary>
    public bool IsReady { get; set; }

    /// <summary>Watched folders, and locations that should be watched and cannot be.</summary>
    public (int Folders, int Unwatched) Watches { get; set; }

    public bool IsHealthy => FailuresInARow < unhealthyAfter;

    public long FailuresInARow
    {
        get
        {
            lock (_lock)
            {
                return _tallies.Values.Select(tally => tally.InARow).DefaultIfEmpty().Max();
            }
        }
    }

    public long Runs
    {
        get
        {
            lock (_lock)
            {
                return _tallies.Values.Sum(tally => tally.Runs);
            }
        }
    }

    public void Record(RunKind kind, bool isSuccess)
    {
        lock (_lock)
        {
            var tally = _tallies.GetValueOrDefault(kind);
            _tallies[kind] = isSuccess
                ? new Tally(tally.Runs + 1, tally.Failures, 0, clock.GetUtcNow().ToUnixTimeSeconds())
                : new Tally(tally.Runs + 1, tally.Failures + 1, tally.InARow + 1, tally.LastSuccess);

            // A whole backup has done whatever the small ones could not.
            if (isSuccess && kind == RunKind.Backup && _tallies.TryGetValue(RunKind.Changes, out var changes))
            {
                _tallies[RunKind.Changes] = changes with { InARow = 0 };
            }
        }
    }

    public void WriteTo(MetricText text)
    {
        text.Gauge("pugps_service_healthy", "1 while /healthz answers 200.", IsHealthy ? 1 : 0);
        text.Gauge("pugps_service_ready", "1 once the start, with its restore, is done.", IsReady ? 1 : 0);
        text.Gauge("pugps_service_start_timestamp_seconds", "When the service started.", _started);
        text.Gauge("pugps_service_watched_folders", "Folders that are watched for file events.", Watches.Folders);
        text.Gauge("pugps_service_unwatched_locations", "Locations that are polled, since they cannot be watched.", Watches.Unwatched);
        lock (_lock)
        {
            foreach (var (kind, tally) in _tallies)
            {
                var label = ("kind", kind.ToString().ToLowerInvariant());
                text.Counter("pugps_service_runs_total", "Runs since the start.", tally.Runs, label);
                text.Counter("pugps_service_failures_total", "Runs that had an error.", tally.Failures, label);
                text.Gauge("pugps_service_consecutive_failures", "Failed runs since the last good one.", tally.InARow, label);
                text.Gauge("pugps_service_last_success_timestamp_seconds", "When the last good run ended; 0 if none has.", tally.LastSuccess, label);
            }
        }
    }

    private readonly record struct Tally(long Runs, long Failures, long InARow, long LastSuccess);
}
