using System.Diagnostics;
using System.Text.RegularExpressions;

namespace PugPS.Engine.Storage.Rclone;

/// <summary>Writes the command lines for one <c>remote:path</c>.</summary>
internal sealed partial class RcloneRemote(string program, string target)
{
    // Retries are ours, but some backends renew a login or back off only within a low-level retry. A read-ahead
    // buffer would defeat the bandwidth limit.
    private static readonly string[] CommonFlags = ["--retries=1", "--low-level-retries=3", "--buffer-size=0", "--ask-password=false", "--stats=0", "--quiet"];

    /// <summary>Anything but a named remote is hidden, since a connection string may hold a password.</summary>
    public static string Describe(string target) => NamedRemote().IsMatch(target) ? $"rclone:{target}" : "rclone:...";

    /// <summary>Starts a command, given with its flags, on some keys.</summary>
    public RcloneProcess Start(string[] command, string[] keys, Attempt attempt)
    {
        if (!NamedRemote().IsMatch(target))
        {
            throw new StoreFailure(StoreFault.Missing, "it does not name a remote", "Define the remote with 'rclone config', and set Storage to rclone:remote:path.");
        }

        var start = new ProcessStartInfo(program, [.. command, .. CommonFlags, "--", .. keys.Select(PathOf)]);
        foreach (var name in start.Environment.Keys.Where(name => MeddlingVariable().IsMatch(name)).ToList())
        {
            start.Environment.Remove(name);
        }

        return new RcloneProcess(start, attempt);
    }

    /// <summary>Runs a command to its end. Returns its output, or null if what it was aimed at does not exist.</summary>
    public string? Run(string[] command, string[] keys, Attempt attempt, ReadOnlyMemory<byte> input = default)
    {
        using var rclone = Start(command, keys, attempt);
        rclone.Feed(input);
        var lines = new List<string>();
        while (rclone.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return rclone.Finish() ? string.Join('\n', lines) : null;
    }

    private string PathOf(string key) => target[^1] is ':' or '/' ? target + key : $"{target}/{key}";

    [GeneratedRegex(@"^[\w.+@ -]+:")]
    private static partial Regex NamedRemote();

    // Variables that a user set for other work, and that would hide objects, skip writes or garble the output.
    [GeneratedRegex("^RCLONE_(DRY_RUN|INTERACTIVE|PROGRESS|VERBOSE|DUMP|LOG_|USE_JSON_LOG|SYSLOG|EXCLUDE|INCLUDE|FILTER|FILES_FROM|M(IN|AX)_(AGE|SIZE|DEPTH)|IGNORE_|UPDATE|IMMUTABLE|BACKUP_DIR|SUFFIX|RC$)")]
    private static partial Regex MeddlingVariable();
}
