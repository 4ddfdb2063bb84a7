using PugPS.Engine.Catalog.Sql;

namespace PugPS.Engine.Catalog;

internal static class Schema
{
    /// <summary>What a dump holds. The instance row comes last, so a catalog that has it is whole.</summary>
    public static IReadOnlyList<Table> Dumped =>
    [
        LocationRow.Table, KeyRow.Table, FileRow.Table, DirectoryRow.Table, ContentRow.Table, PartRow.Table,
        PackRow.Table, BlockRow.Table, ExtentRow.Table, InstanceRow.Table,
    ];

    /// <summary>The journal's own bookkeeping and the record of runs, which start empty in a recovered catalog.</summary>
    public static IReadOnlyList<Table> Local => [OutboxRow.Table, HeadRow.Table, RunRow.Table];

    public static IEnumerable<Table> All => Local.Concat(Dumped);

    public static void RefuseNewer(long version, string catalog)
    {
        if (version > InstanceRow.CurrentSchema)
        {
            throw new PugException(
                ErrorId.CatalogTooNew,
                $"The catalog {catalog} has schema version {version}, and this PugPS knows versions up to {InstanceRow.CurrentSchema}. Upgrade PugPS.",
                catalog);
        }
    }
}
