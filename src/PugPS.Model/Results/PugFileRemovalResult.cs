namespace PugPS;

public sealed class PugFileRemovalResult : PugJobResult
{
    /// <summary>How many versions are gone.</summary>
    public long Removed { get; set; }

    /// <summary>Their sizes, before deduplication and compression.</summary>
    public long Bytes { get; set; }

    /// <summary>Versions that stay, and have the same content or parts of it.</summary>
    public required long OtherVersions { get; init; }

    /// <summary>Files that are still on the disk, for the next backup to store again.</summary>
    public required long StillOnDisk { get; init; }

    /// <summary>The instance folder, which a piped cmdlet then uses.</summary>
    public required string Instance { get; init; }
}
