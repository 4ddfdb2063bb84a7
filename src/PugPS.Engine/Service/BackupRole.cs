using PugPS.Engine.Archiving;
using PugPS.Engine.Catalog;
using PugPS.Engine.Discovery;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;

namespace PugPS.Engine.Service;

/// <summary>Backs up this host's locations. Each run opens the instance anew, so it sees new settings and locations, and keeps nothing open.</summary>
internal sealed class BackupRole(ServiceSite site) : IServiceRole
{
    private readonly WatchedLocations _watched = new(site);
    private readonly Upkeep _upkeep = new(site);
    private RunOutcome _lastOutcome;

    public void Start() => new BackupStart(site).Run();

    public RunOutcome RunScheduled() => BackUpAll(isLast: false);

    public TimeSpan RunUnscheduled()
    {
        if (!site.IsStopping && _watched.DueIn <= TimeSpan.Zero)
        {
            BackUp(RunKind.Changes, BackUpChanges);
        }

        return TimeSpan.FromTicks(Math.Min(_upkeep.RunIfDue().Ticks, _watched.DueIn.Ticks));
    }

    public RunOutcome RunLast()
    {
        site.Log.Info("Making a last backup.");
        return BackUpAll(isLast: true);
    }

    public void Dispose() => _watched.Dispose();

    private RunOutcome BackUp(RunKind kind, Action<Instance, List<LocationRow>> work)
    {
        var job = site.NewJob();
        _watched.NoteRun();
        var outcome = site.Run(kind, job, () =>
        {
            using var instance = site.Open(job);
            ClockGuard.Admit(instance);
            var locations = new LocationList(instance).Own.FindAll(location => !location.IsRemoved);
            _watched.KeepOnly(locations);
            work(instance, locations.Count > 0 ? locations : throw BackupStart.NoLocation(instance.Settings));
        });
        site.Health.Watches = _watched.Counts;

        // An outage has failed the upkeep too, which would otherwise keep the service unhealthy for up to an hour more.
        if (_lastOutcome != RunOutcome.Succeeded && outcome == RunOutcome.Succeeded)
        {
            _upkeep.RetryIfFailed();
        }

        return _lastOutcome = outcome;
    }

    private RunOutcome BackUpAll(bool isLast) => BackUp(RunKind.Backup, (instance, locations) =>
    {
        // Watches are placed anew for a whole scan, so it must not wait for ScanFrequency.
        var discover = new DiscoverJob(instance) { Force = isLast || site.Options.Watch };
        var archive = new ArchiveJob(instance) { Force = isLast };
        foreach (var location in locations)
        {
            // A job that is running beside it may have missed the last writes, and there is no later run to leave them to.
            foreach (var name in isLast ? [location.ScanLock, location.ArchiveLock] : (string[])[])
            {
                instance.Catalog.WaitForLock(name, () => site.Log.Info($"Waiting for another job on {ByteText.Quote(location.Path)}.")).Dispose();
            }

            var watcher = site.Options.Watch && !isLast && location.ScanFrequency != 0 ? _watched.Renew(instance, location) : null;
            if (!TryBackUp(instance, location, () => !discover.IsDue(location, isNamed: false) || Report(discover.Run(location)), archive))
            {
                watcher?.WantWholeScan();
            }

            watcher?.NoteScanned();
        }
    });

    private void BackUpChanges(Instance instance, List<LocationRow> locations)
    {
        var discover = new DiscoverJob(instance);
        var archive = new ArchiveJob(instance);
        foreach (var location in locations.Where(_watched.HasWork))
        {
            var (watcher, changes) = _watched.Take(instance, location);
            var isDone = false;
            try
            {
                isDone = TryBackUp(instance, location, () => Report(changes is null ? discover.Run(location) : discover.Run(location, changes)), archive);
            }
            finally
            {
                watcher.NoteScanned();
                watcher.PutBack(isDone ? [] : changes);
            }
        }
    }

    /// <summary>False if a twin, or an unfinished restore, kept a job from running.</summary>
    private bool TryBackUp(Instance instance, LocationRow location, Func<bool> scan, ArchiveJob archive)
    {
        if (RestoreMarker.IsIn(location.Path))
        {
            instance.Job.Error(RestoreMarker.Refusal(location.Path));
            return false;
        }

        var isScanned = scan();
        return (!archive.IsOn(location, isNamed: false) || Report(archive.Run(location))) && isScanned;
    }

    private bool Report(PugJobResult? result)
    {
        site.Report(result);
        return result is not null;
    }
}
