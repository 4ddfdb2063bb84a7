namespace PugPS;

public sealed class PugDatabaseBackupResult : PugJobResult
{
    /// <summary>The local file, or the name of the dump in the store.</summary>
    public required string Path { get; init; }

    /// <summary>The last committed batch that the dump holds.</summary>
    public long Generation { get; set; }

    public long Rows { get; set; }

    public long Bytes { get; set; }
}
