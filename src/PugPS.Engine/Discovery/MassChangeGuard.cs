using System.Globalization;
using PugPS.Engine.Catalog;

namespace PugPS.Engine.Discovery;

/// <summary>
/// Puts expiry on hold when most of a location changes or vanishes, in the transaction that records it. Scans that are
/// killed, or look at a few folders, add up in the location's row until a whole one finishes.
/// </summary>
internal sealed class MassChangeGuard(JobContext job, LocationRow location, bool isWholeScan, PugDiscoverResult tally)
{
    private const int FewestFiles = 100;
    private const string HoldStart = "Most of its files changed or vanished";
    private const string UnfinishedHold = "A scan has not finished, and most of the files that it reached had changed or vanished.";

    /// <summary>Where only parts are ever scanned, everyday changes must not add up for ever.</summary>
    private const long LongestCount = 86400 * UnixTime.NanosecondsPerSecond;

    private Count _own;

    /// <summary>Whether most of the known files that the scan has reached were hit. For the scan's thread.</summary>
    public bool LooksBadSoFar => IsMost(tally.Changed + tally.Deleted, tally.Scanned - tally.New + tally.Deleted);

    /// <summary>Call before the batch is written. Returns what to do once it is committed.</summary>
    /// <param name="hit">The rows of the paths that changed or vanished.</param>
    public Action Weigh(CatalogWriter db, long moment, IEnumerable<CurrentRows> hit, bool isLast, bool looksBadSoFar)
    {
        var lost = hit.Where(rows => rows.Archived is { IsFolder: false } archived && !archived.IsOnlyCopy).ToList();
        var before = db.Location(location.Id);
        var startsCount = before.CountedSince == 0 && !(isLast && isWholeScan);
        var needsFiles = startsCount || !isLast || IsMost(lost.Count, FewestFiles);
        var own = new Count(_own.Files ?? (needsFiles ? db.ArchivedOnDisk(location.Id) : null), _own.Lost + lost.Count);

        var row = startsCount && own.Files >= FewestFiles ? before with { CountedSince = moment, CountedFiles = own.Files.Value, CountedLost = 0 } : before with { };

        // A busy file counts once, however many scans see it change.
        row.CountedLost += row.CountedSince == 0 ? 0 : lost.Count(rows => row.CountedSince == moment || rows.Newest!.Began < row.CountedSince);

        var isSumMost = IsMost(row.CountedLost, row.CountedFiles);
        if (isSumMost || IsMost(own.Lost, own.Files ?? 0))
        {
            var since = SecondBefore(isSumMost ? row.CountedSince : moment);
            row.ExpiryHold = With(Without(row.ExpiryHold, UnfinishedHold), HoldStart, $"{HoldStart} at once, as after ransomware; a restore -AsOf '{since}' gives them as they were.");
        }
        else if (!isLast && looksBadSoFar && own.Files >= FewestFiles && !row.ExpiryHold.Contains(HoldStart, StringComparison.Ordinal))
        {
            row.ExpiryHold = With(row.ExpiryHold, UnfinishedHold, UnfinishedHold);
        }

        Save(db, before, row, isJournalled: row.ExpiryHold != before.ExpiryHold);
        return () => _own = own;
    }

    /// <summary>For a scan that reached its end. Returns the warning that it owes, if any.</summary>
    public string? Settle(CatalogWriter db)
    {
        var before = db.Location(location.Id);

        // A look at a few folders cannot clear the doubt that a killed scan has left.
        var isInDoubt = !isWholeScan && location.ExpiryHold.Contains(UnfinishedHold, StringComparison.Ordinal);
        var row = isInDoubt ? before : before with { ExpiryHold = Without(before.ExpiryHold, UnfinishedHold) };
        if (isWholeScan || (!isInDoubt && job.NowNanoseconds - row.CountedSince > LongestCount))
        {
            row = row.WithNoCount();
        }

        // Entries have carried the count, and would bring it back in a recovery.
        Save(db, before, row, isJournalled: before.CountedLost > 0 || row.ExpiryHold != before.ExpiryHold);
        return row.ExpiryHold.IndexOf(HoldStart, StringComparison.Ordinal) is >= 0 and var start && !location.ExpiryHold.Contains(HoldStart, StringComparison.Ordinal)
            ? $"Expiry is now on hold for {ByteText.Quote(row.Path)}. {row.ExpiryHold[start..]} Backups go on. If all is well, Set-PugLocation {row.Id} -ResumeExpiry ends the hold."
            : null;
    }

    private static bool IsMost(long lost, long files) => files >= FewestFiles && lost * 2 > files;

    private static string SecondBefore(long moment) =>
        DateTimeOffset.FromUnixTimeSeconds((moment - 1) / UnixTime.NanosecondsPerSecond).ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    // A hold for another reason stays, and so does the first of this kind, which names the last good time.
    private static string With(string hold, string start, string reason) => hold.Contains(start, StringComparison.Ordinal) ? hold : $"{hold} {reason}".Trim();

    private static string Without(string hold, string reason) => hold.Replace(reason, "", StringComparison.Ordinal).Trim();

    private static void Save(CatalogWriter db, LocationRow before, LocationRow row, bool isJournalled)
    {
        if (row != before && isJournalled)
        {
            db.Put(LocationRow.Table, row);
        }
        else if (row != before)
        {
            db.PutLocal(LocationRow.Table, row);
        }
    }

    /// <param name="Files">How many were archived before the scan changed any; null while that is not worth a query.</param>
    private readonly record struct Count(long? Files, long Lost);
}
