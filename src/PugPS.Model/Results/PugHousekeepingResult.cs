namespace PugPS;

public sealed class PugHousekeepingResult : PugJobResult
{
    public long FilesExpunged { get; set; }

    public long ObjectsDeleted { get; set; }

    public long BytesFreed { get; set; }

    public long PacksRewritten { get; set; }

    /// <summary>Expunged rows that left the catalog.</summary>
    public long RowsPurged { get; set; }

    /// <summary>Files set up to be archived again, since their content is lost.</summary>
    public long FilesRequeued { get; set; }
}
