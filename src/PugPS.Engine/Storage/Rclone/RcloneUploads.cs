using System.Globalization;
using System.Text.RegularExpressions;

namespace PugPS.Engine.Storage.Rclone;

/// <summary>Uploads under a hidden name and then moves, since on many backends a file is visible while it grows.</summary>
internal sealed partial class RcloneUploads(RcloneRemote remote, string prefix)
{
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromDays(1);

    private readonly string _folder = $"{ObjectKeys.FolderOf(prefix)}{ObjectKeys.UploadFolder}/";
    private bool? _namesAreUnique;

    public void Put(string key, ReadOnlyMemory<byte> data, Attempt attempt)
    {
        // The name carries its age, since not every backend keeps times.
        var upload = $"{_folder}{TimeProvider.System.GetUtcNow().ToUnixTimeSeconds()}.{Guid.NewGuid():N}";
        _ = remote.Run(["rcat", $"--size={data.Length}"], [upload], attempt, data)
            ?? throw new StoreFailure(StoreFault.Missing, "rclone found no such folder or bucket", "Create it, or correct the setting Storage.");
        if (!MoveOver(upload, key, attempt))
        {
            remote.Run(["moveto", "--ignore-times"], [upload, key], attempt);
        }
    }

    /// <summary>The keys of the uploads that are too old to be running. No lock reaches a remote, so age has to tell.</summary>
    public string[] FindAbandoned(Attempt attempt)
    {
        var limit = (TimeProvider.System.GetUtcNow() - AbandonedAfter).ToUnixTimeSeconds();
        var names = remote.Run(["lsf", "--files-only"], [_folder], attempt)?.Split('\n') ?? [];
        return [.. names.Where(name => long.TryParse(name.Split('.')[0], CultureInfo.InvariantCulture, out var started) && started < limit).Select(name => _folder + name)];
    }

    [GeneratedRegex("\"DuplicateFiles\":\\s*false")]
    private static partial Regex NoDuplicateFiles();

    // A plain move deletes the old object first. This one replaces it in one step, but some backends refuse, and
    // those that allow two files of one name would keep both.
    private bool MoveOver(string upload, string key, Attempt attempt)
    {
        try
        {
            _namesAreUnique ??= NoDuplicateFiles().IsMatch(remote.Run(["backend", "features"], [""], attempt) ?? "");
            return _namesAreUnique == true && remote.Run(["moveto", "--no-check-dest"], [upload, key], attempt) is not null;
        }
        catch (StoreFailure)
        {
            return false;
        }
    }
}
