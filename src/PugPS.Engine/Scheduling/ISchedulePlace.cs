namespace PugPS.Engine.Scheduling;

/// <param name="Command">A program and its arguments, unquoted.</param>
internal sealed record PlannedEntry(ScheduledJob Job, CronTimes When, IReadOnlyList<string> Command);

internal sealed record FoundEntry(ScheduledJob Job, string When, bool IsEnabled, string Command, string? Path);

/// <summary>Somewhere that holds one instance's entries, among others' that it leaves as they are.</summary>
internal interface ISchedulePlace
{
    List<FoundEntry> Read();

    /// <summary>Throws if these entries could not be written. It changes nothing.</summary>
    void Check(IReadOnlyList<PlannedEntry> entries);

    /// <summary>Puts the entries in place of all those of the given jobs.</summary>
    void Replace(IReadOnlyCollection<ScheduledJob> jobs, IReadOnlyList<PlannedEntry> entries);
}
