using System.Globalization;
using PugPS.Engine.Catalog;
using PugPS.Engine.Configuration;

namespace PugPS.Engine.Instances;

/// <summary>Expiry goes by the clock, so it must not go on when the clock cannot be believed.</summary>
internal static class ClockGuard
{
    private const string HoldStart = "The clock went";
    private const long LongestStepBack = 3600;
    private const long LongestStepForward = 30 * 86400;
    private const long LongestDisagreement = 3600;

    /// <summary>What comes before discover, archive and housekeeping: the administrator's check, then a look at the clock.</summary>
    public static void Admit(Instance instance)
    {
        instance.Preflight(() => CheckCommand.Run(instance.Settings, instance.Job.Cancellation));
        NoteRun(instance);
    }

    /// <summary>After a jump, puts every location on hold: one host's wrong clock may expire any host's files.</summary>
    public static void NoteRun(Instance instance)
    {
        var jump = instance.Catalog.Write(null, db =>
        {
            var now = instance.Job.NowSeconds;
            var reason = Jump(db.Instance, now);
            db.Instance.LastRun = reason is null ? Math.Max(now, db.Instance.LastRun) : now;
            if (reason is not null)
            {
                db.Put(LocationRow.Table, [.. db.All(LocationRow.Table).Select(location => location with { ExpiryHold = StopsDeletion(location) ? location.ExpiryHold : $"{reason} {location.ExpiryHold}".Trim() })]);
            }

            return reason;
        });
        if (jump is not null)
        {
            instance.Job.Warning($"{jump} Backups go on, but nothing expires until you have checked the clock and run Set-PugLocation -ResumeExpiry.");
        }
    }

    /// <summary>Null unless the clock has jumped since the last run.</summary>
    public static string? Jump(InstanceRow catalog, long now) =>
        catalog.LastRun == 0 || (now >= catalog.LastRun - LongestStepBack && now <= catalog.LastRun + LongestStepForward)
            ? null
            : $"{HoldStart} {(now < catalog.LastRun ? "back" : "forward")} from {Show(catalog.LastRun)} to {Show(now)} between two runs.";

    public static bool IsClockHold(LocationRow location) => location.ExpiryHold.StartsWith(HoldStart, StringComparison.Ordinal);

    /// <summary>These holds cast doubt on the instance's own delays too, so no content is deleted and no row purged under them.</summary>
    public static bool StopsDeletion(LocationRow location) => IsClockHold(location) || location.ExpiryHold.StartsWith(LocationRow.AdoptionHold, StringComparison.Ordinal);

    /// <summary>Null unless the store has a clock, and it says otherwise.</summary>
    public static string? Disagreement(Instance instance) =>
        instance.Store.ReadClock(instance.Job.Cancellation)?.ToUnixTimeSeconds() is { } theirs && Math.Abs(theirs - instance.Job.NowSeconds) > LongestDisagreement
            ? $"This machine's clock says {Show(instance.Job.NowSeconds)}, and the store's {Show(theirs)}."
            : null;

    private static string Show(long seconds) => UnixTime.ToLocal(seconds).ToUniversalTime().ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
