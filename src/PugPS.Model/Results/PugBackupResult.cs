namespace PugPS;

public sealed class PugBackupResult : PugLocationResult
{
    public long Scanned { get; set; }

    public long New { get; set; }

    public long Changed { get; set; }

    public long Deleted { get; set; }

    public long Files { get; set; }

    public long Deduplicated { get; set; }

    public long BytesRead { get; set; }

    public long BytesStored { get; set; }

    public long Pending { get; set; }

    /// <summary>Files that -RemoveSource deleted from the disk.</summary>
    public long Removed { get; set; }

    public long BytesRemoved { get; set; }

    /// <summary>Archived files that -RemoveSource left on the disk.</summary>
    public long Kept { get; set; }
}
