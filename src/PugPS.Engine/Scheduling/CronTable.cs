using System.Text.RegularExpressions;

namespace PugPS.Engine.Scheduling;

/// <summary>A table of cron's. An instance's lines are known by the comment after their command, and every other line is kept byte for byte.</summary>
/// <param name="user">For the system's form, which has the user after the times.</param>
internal abstract partial class CronTable(string instanceTag, string? path, string? user) : ISchedulePlace
{
    /// <summary>Vixie cron and its heirs hold a command in 1,000 bytes.</summary>
    private const int LongestCommand = 998;

    /// <summary>
    /// For sh, after cron has had its turn. Cron ends a command at a bare <c>%</c>, and crons differ on <c>\%</c> and
    /// <c>\\</c>. So a percent sign stands outside the quotes, where sh drops a backslash that cron left, and two backslashes never meet.
    /// </summary>
    public static string Quote(string word) => PlainWord().IsMatch(word) ? word : $"'{string.Concat(word.Select(letter => letter switch
    {
        '\'' => @"'\''",
        '%' => @"'\%'",
        '\\' => @"\''",
        _ => letter.ToString(),
    }))}'";

    public List<FoundEntry> Read() => [.. Load().Split('\n').Select(Parse).OfType<FoundEntry>()];

    public virtual void Check(IReadOnlyList<PlannedEntry> entries)
    {
        Load();
        if (entries.Any(entry => ByteText.Encode(CommandOf(entry)).Length > LongestCommand))
        {
            throw new PugException(ErrorId.ScheduleFailed, $"These paths make a command longer than the {LongestCommand} bytes that cron takes. Use shorter ones, or -Scheduler Systemd.", path);
        }
    }

    public void Replace(IReadOnlyCollection<ScheduledJob> jobs, IReadOnlyList<PlannedEntry> entries)
    {
        var before = Load();
        List<string> lines = [.. before.Split('\n')];
        if (lines[^1].Length == 0)
        {
            lines.RemoveAt(lines.Count - 1);
        }

        // They keep their position, since a variable such as MAILTO counts from its line on.
        bool IsReplaced(string line) => Parse(line) is { } entry && jobs.Contains(entry.Job);
        var position = lines.FindIndex(IsReplaced);
        if (position < 0 && entries.Count == 0)
        {
            return;
        }

        lines.RemoveAll(IsReplaced);
        lines.InsertRange(position < 0 ? lines.Count : position, entries.Select(entry => $"{entry.When} {(user is null ? "" : user + " ")}{CommandOf(entry)}"));
        var after = string.Concat(lines.Select(line => line + '\n'));
        if (after != before)
        {
            Save(after);
        }
    }

    /// <summary>Empty if there is no table yet. A table that cannot be read is an error, since saving would wipe it.</summary>
    protected abstract string Load();

    protected abstract void Save(string table);

    [GeneratedRegex(@"\A[A-Za-z0-9_./:=,+-]+\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"^[\s\uFEFF]*(?<off>#[#\s]*)?(?<when>@\w+|(\S+\s+){4}\S+)\s+(?<rest>.*\S)\s+#\s*PugPS\s+(?<job>[A-Za-z]+)\s+(?<tag>[0-9a-f]+)\b")]
    private static partial Regex Entry();

    private string CommandOf(PlannedEntry entry) => $"{string.Join(' ', entry.Command.Select(Quote))} # PugPS {entry.Job} {instanceTag}";

    private FoundEntry? Parse(string line)
    {
        if (!line.Contains(instanceTag, StringComparison.Ordinal) || Entry().Match(line) is not { Success: true, Groups: var parts }
            || parts["tag"].Value != instanceTag || !Enum.TryParse<ScheduledJob>(parts["job"].Value, out var job))
        {
            return null;
        }

        var command = user is null ? parts["rest"].Value : parts["rest"].Value.Split([' ', '\t'], 2)[^1].TrimStart();
        return new FoundEntry(job, parts["when"].Value, !parts["off"].Success, command, path);
    }
}
