using System.Text;

namespace PugPS.Engine.Scheduling;

/// <summary>The text of a job's service and timer units.</summary>
internal static class UnitText
{
    /// <summary>Keeps the times as they were given. systemd ignores a key that starts with X-.</summary>
    public const string WhenKey = "X-PugPS-When";

    public const string CommandKey = "ExecStart";

    private const string Notice = "# Register-PugSchedule replaces this file. Put changes in a drop-in, with systemctl edit.";

    /// <param name="isSystem">Only the system's manager knows when the network is up.</param>
    public static string Service(PlannedEntry entry, string instance, bool isSystem) => $"""
        {Notice}
        [Unit]
        {Description(entry, instance)}{(isSystem ? "\nWants=network-online.target\nAfter=network-online.target" : "")}

        [Service]
        Type=oneshot
        {CommandKey}={string.Join(' ', entry.Command.Select(Quote))}
        Nice=10
        IOSchedulingClass=best-effort
        IOSchedulingPriority=7

        """;

    public static string Timer(PlannedEntry entry, string instance) => $"""
        {Notice}
        [Unit]
        {Description(entry, instance)}

        [Timer]
        {WhenKey}={entry.When}
        {string.Join('\n', entry.When.ToCalendar().Select(times => $"OnCalendar={times}"))}
        Persistent=true

        [Install]
        WantedBy=timers.target

        """;

    public static string ValueOf(string? unit, string key) => unit?.Split('\n').LastOrDefault(line => line.StartsWith(key + '=', StringComparison.Ordinal))?[(key.Length + 1)..].Trim() ?? "";

    // The bracket keeps a backslash from the end of the line, where it would join the next.
    private static string Description(PlannedEntry entry, string instance) => $"Description=PugPS {entry.Job} ({instance.Replace("%", "%%", StringComparison.Ordinal)})";

    private static string Quote(string word) => $"\"{new StringBuilder(word).Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("%", "%%").Replace("$", "$$")}\"";
}
