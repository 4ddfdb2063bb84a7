namespace PugPS;

public sealed class PugDiscoverResult : PugLocationResult
{
    public long Scanned { get; set; }

    public long New { get; set; }

    public long Changed { get; set; }

    public long Deleted { get; set; }
}
