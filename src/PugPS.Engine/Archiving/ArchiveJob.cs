using PugPS.Engine.Catalog;
using PugPS.Engine.Content;
using PugPS.Engine.FileSystem;
using PugPS.Engine.Instances;

namespace PugPS.Engine.Archiving;

/// <summary>Stores the files whose delay has passed. One job spans the locations of a command, and so does its byte budget.</summary>
internal sealed class ArchiveJob(Instance instance)
{
    public const int MostWorkers = 64;

    private const int PageSize = 2000;
    private const int MostPasses = 3;

    private long _bytesTaken;

    /// <summary>Ignore the delay.</summary>
    public bool Force { get; init; }

    public int? Workers { get; init; }

    private bool IsBudgetSpent => instance.Settings.MaxBytesPerRun > 0 && _bytesTaken > instance.Settings.MaxBytesPerRun;

    /// <summary>How many files, and bytes, a run would take on.</summary>
    public (long Files, long Bytes) Due(LocationRow location)
    {
        var (_, files, bytes) = instance.Catalog.Read(db => db.PendingTotals(location.Id, DueBy(location)));
        return (files, bytes);
    }

    /// <summary>Says so if archiving is off there, and aloud if the user named the location.</summary>
    public bool IsOn(LocationRow location, bool isNamed)
    {
        if (location.ArchiveDelay == 0)
        {
            Action<string> say = isNamed ? instance.Job.Warning : instance.Job.Verbose;
            say($"{ByteText.Quote(location.Path)} is never archived: its ArchiveDelay is 0.");
        }

        return location.ArchiveDelay != 0;
    }

    /// <summary>Null if it is being archived already.</summary>
    public PugArchiveResult? Run(LocationRow location)
    {
        using var archiving = instance.LockOrWarn(location.ArchiveLock, $"An archive of {ByteText.Quote(location.Path)}");
        return archiving is null ? null : instance.RunJob(location, () =>
        {
            var tally = new PugArchiveResult { Location = location.Path, LocationId = location.Id, Instance = instance.Folder };
            Archive(location, archiving, tally);

            // Also what a killed run committed and did not publish.
            instance.Copy.Publish();
            tally.Pending = instance.Catalog.Read(db => db.PendingTotals(location.Id, long.MaxValue)).Files;
            return tally;
        });
    }

    private long DueBy(LocationRow location) => Force || location.ArchiveDelay == LocationRow.NoWait ? long.MaxValue : instance.Job.NowSeconds - location.ArchiveDelay;

    private void Archive(LocationRow location, IJobLock archiving, PugArchiveResult tally)
    {
        var dueBy = DueBy(location);
        if (dueBy != long.MaxValue)
        {
            instance.Catalog.Write(archiving, db => db.RestartWaitsFromFuture(location.Id, instance.Job.NowSeconds));
        }

        var (rows, files, bytes) = instance.Catalog.Read(db => db.PendingTotals(location.Id, dueBy));
        using var tree = rows == 0 || IsBudgetSpent ? null : OpenTree(location, files, bytes);
        if (tree is null)
        {
            return;
        }

        var layout = instance.LayoutOf(instance.Settings.Layout);
        instance.Keys.Require(instance.Keys.CurrentRow());
        instance.Copy.Prepare();
        using var due = instance.Catalog.Pages((db, after) => db.InState(location.Id, State.New, dueBy, after, PageSize), row => row.Id).SelectMany(page => page).GetEnumerator();
        VersionRecorder Store(IEnumerable<FileRow> waiting)
        {
            var recorder = new VersionRecorder(location, archiving, instance.Job, tally);
            tally.BytesStored += layout.Write(waiting.Select(row => new SourceFile(row, tree)), recorder, Workers ?? ContentSite.DefaultWorkers);
            return recorder;
        }

        for (var goesOn = true; goesOn;)
        {
            var recorder = Store(WithinBudget(due));

            // A file that cannot be read costs no budget, or it would end every run before the files behind it.
            var wasSpent = IsBudgetSpent;
            _bytesTaken -= recorder.BytesUnread;
            goesOn = wasSpent && !IsBudgetSpent;
            for (var pass = 1; pass < MostPasses && recorder.ToReadAgain.Count > 0; pass++)
            {
                recorder = Store(recorder.ToReadAgain);
            }
        }

        tally.BytesRead = tree.BytesRead;
    }

    private SourceTree? OpenTree(LocationRow location, long files, long bytes)
    {
        try
        {
            return new SourceTree(location, instance.Job, files, bytes) { TakesEmptyFiles = instance.Settings.ArchiveEmptyFiles };
        }
        catch (FileSystemException error)
        {
            instance.Job.Error(new PugException(
                ErrorId.LocationUnavailable, $"Cannot archive {ByteText.Quote(location.Path)}: {error.Message}. Its files stay pending. Mount it or mend its rights.", location.Path, error));
            return null;
        }
    }

    // As in Pug, the run ends after the file that exceeds the budget, so even a larger file gets its turn.
    private IEnumerable<FileRow> WithinBudget(IEnumerator<FileRow> rows)
    {
        while (!IsBudgetSpent && rows.MoveNext())
        {
            _bytesTaken += rows.Current.Size;
            yield return rows.Current;
        }
    }
}
