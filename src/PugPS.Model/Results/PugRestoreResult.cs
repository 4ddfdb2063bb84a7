namespace PugPS;

public sealed class PugRestoreResult : PugLocationResult
{
    public required string Destination { get; init; }

    public long Restored { get; set; }

    /// <summary>Files that were already there with the same content.</summary>
    public long Skipped { get; set; }

    /// <summary>Files that a mirror deleted, since the backup does not have them.</summary>
    public long Deleted { get; set; }

    public long Bytes { get; set; }
}
