namespace PugPS;

/// <summary>Counts are of distinct contents, not of files.</summary>
public sealed class PugConversionResult : PugJobResult
{
    public required StorageLayout Layout { get; init; }

    public long Converted { get; set; }

    /// <summary>Contents in use that are still in the other layout.</summary>
    public long Remaining { get; set; }

    public long BytesRead { get; set; }

    public long BytesStored { get; set; }
}
