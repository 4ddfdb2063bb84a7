namespace PugPS;

public sealed class PugArchiveResult : PugLocationResult
{
    /// <summary>Versions archived, deduplicated ones included.</summary>
    public long Files { get; set; }

    /// <summary>Files whose content was already stored.</summary>
    public long Deduplicated { get; set; }

    public long BytesRead { get; set; }

    /// <summary>Bytes of content added to the store, after compression.</summary>
    public long BytesStored { get; set; }

    /// <summary>Files that still wait: for their delay, the byte budget or another try.</summary>
    public long Pending { get; set; }
}
