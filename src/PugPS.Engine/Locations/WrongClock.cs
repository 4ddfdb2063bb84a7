using System.Globalization;
using System.Text.RegularExpressions;
using PugPS.Engine.Catalog;
using PugPS.Engine.Instances;

namespace PugPS.Engine.Locations;

/// <summary>
/// Mends the times that a wrong clock stamped, before a hold ends. A version deleted while the clock was behind would
/// expire at once; one seen while it was ahead would be hidden from <c>-AsOf</c>, and kept, until that day comes.
/// </summary>
internal static partial class WrongClock
{
    private const int PageSize = 5000;

    /// <summary>Hosts' clocks may differ by this much, and a hold names its times to the minute.</summary>
    private const long Slack = 3600;

    public static void MendTimes(Instance instance, LocationRow location)
    {
        var (now, moment) = (instance.Job.NowSeconds, instance.Job.NowNanoseconds);
        var behind = ShownWhileBehind(location.ExpiryHold, now);
        foreach (var ids in instance.Catalog.Pages((db, after) => db.WronglyStamped(location.Id, behind, now + Slack, after, PageSize), id => id))
        {
            instance.Catalog.Write(null, db => db.Put(FileRow.Table, db.ById(FileRow.Table, ids).ConvertAll(row => row with
            {
                StateTime = row.State == State.Deleted && (row.StateTime < row.ArchivedAt || row.StateTime <= behind.Last) ? now : Math.Min(row.StateTime, now),
                ArchivedAt = Math.Min(row.ArchivedAt, now),
                Seen = Math.Min(row.Seen, moment),
                Began = Math.Min(row.Began, moment),
                Ended = Math.Min(row.Ended, moment),
                Lapsed = Math.Min(row.Lapsed, moment),
            })));
        }
    }

    /// <summary>A clock that went back ran on from there, for no longer than has really passed since.</summary>
    private static (long First, long Last) ShownWhileBehind(string hold, long now)
    {
        var jump = JumpBack().Match(hold);
        return Seconds(jump.Groups["from"]) is { } from && Seconds(jump.Groups["to"]) is { } to ? (to, to + (now - from) + Slack) : (0, -1);
    }

    private static long? Seconds(Group time) =>
        DateTimeOffset.TryParse(time.Value, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var parsed) ? parsed.ToUnixTimeSeconds() : null;

    [GeneratedRegex("back from (?<from>.+?) UTC to (?<to>.+?) UTC")]
    private static partial Regex JumpBack();
}
