namespace PugPS.Engine.Scheduling;

/// <summary>A service and a timer for each job, named after the instance.</summary>
/// <param name="isManaged">The folder is the service manager's own, which is then told.</param>
internal sealed class SystemdUnits(Machine machine, string folder, bool isManaged, string instanceTag) : ISchedulePlace
{
    public List<FoundEntry> Read() => [.. Enum.GetValues<ScheduledJob>().Select(Read).OfType<FoundEntry>()];

    public void Check(IReadOnlyList<PlannedEntry> entries)
    {
        if (File.Exists(folder))
        {
            throw new PugException(ErrorId.ScheduleFailed, $"{ByteText.Quote(folder)} is a file. Name a folder for the units.", folder);
        }

        // It only asks, and so shows that the manager can be reached.
        Tell("show", "--property=Version");
    }

    public void Replace(IReadOnlyCollection<ScheduledJob> jobs, IReadOnlyList<PlannedEntry> entries)
    {
        var dropped = jobs.Except(entries.Select(entry => entry.Job)).Where(job => File.Exists(Timer(job)) || File.Exists(Service(job))).ToList();
        if (dropped.Select(Timer).Where(File.Exists).Select(timer => Path.GetFileName(timer)).ToList() is [_, ..] timers)
        {
            Tell(["disable", "--now", .. timers]);
        }

        foreach (var file in dropped.SelectMany(job => (string[])[Timer(job), Service(job)]))
        {
            ScheduleFile.Write(file, "");
        }

        foreach (var entry in entries)
        {
            ScheduleFile.Write(Service(entry.Job), UnitText.Service(entry, machine.Address.Folder, machine.IsRoot));
            ScheduleFile.Write(Timer(entry.Job), UnitText.Timer(entry, machine.Address.Folder));
        }

        if (dropped.Count + entries.Count > 0)
        {
            Tell("daemon-reload");
        }

        if (entries.Count > 0)
        {
            Tell(["enable", "--now", .. entries.Select(entry => Path.GetFileName(Timer(entry.Job)))]);
        }
    }

    private FoundEntry? Read(ScheduledJob job) => ScheduleFile.Read(Timer(job)) is not { } timer ? null : new FoundEntry(
        job,
        UnitText.ValueOf(timer, UnitText.WhenKey),
        IsEnabled: File.Exists($"{folder}/timers.target.wants/{Path.GetFileName(Timer(job))}"),
        UnitText.ValueOf(ScheduleFile.Read(Service(job)), UnitText.CommandKey),
        Timer(job));

    private string Service(ScheduledJob job) => $"{folder}/pugps-{instanceTag}-{(job == ScheduledJob.DatabaseBackup ? "database-backup" : job.ToString().ToLowerInvariant())}.service";

    private string Timer(ScheduledJob job) => Path.ChangeExtension(Service(job), "timer");

    private void Tell(params string[] arguments)
    {
        if (isManaged)
        {
            machine.Require("systemctl", machine.IsRoot ? arguments : ["--user", .. arguments]);
        }
    }
}
