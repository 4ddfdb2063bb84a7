namespace PugPS.Engine.Catalog;

internal static class ContentQueries
{
    private const string UsedByVersion = "EXISTS (SELECT 1 FROM files f {0} WHERE f.akey = archive.skey AND f.status IN ('A','D'))";

    /// <summary>The stored contents with these hashes, sound or not.</summary>
    public static List<ContentRow> ContentsWith(this CatalogReader db, IEnumerable<Hash256> hashes) => db.Sql.QueryEach(
        $"{ContentRow.Table.Select} WHERE status IN ('A','D') AND sha256 IN (?*)", hashes.Distinct().Select(hash => (object)hash), ContentRow.Table.Read);

    /// <summary>The keys that each of these contents needs, in either layout.</summary>
    public static ILookup<long, long> KeysOf(this CatalogReader db, IReadOnlyCollection<ContentRow> contents) =>
        db.Sql.QueryEach(
                "SELECT DISTINCT e.akey, p.ekey FROM extents e JOIN blocks b ON b.skey = e.block JOIN packs p ON p.skey = b.pack WHERE e.akey IN (?*)",
                contents.Where(content => content.Layout == StorageLayout.Packed).Select(content => content.Id),
                row => (Content: row.Integer(0), Key: row.Integer(1)))
            .Concat(contents.Where(content => content.Layout == StorageLayout.Classic).Select(content => (Content: content.Id, Key: content.KeyId)))
            .ToLookup(need => need.Content, need => need.Key);

    /// <summary>How many objects each key opens, and their bytes.</summary>
    public static ILookup<long, (long Objects, long Bytes)> KeyUsage(this CatalogReader db) =>
        db.Sql.Query(
                "SELECT ekey, COUNT(*), SUM(size) FROM packs WHERE status = 'A' GROUP BY ekey UNION ALL " +
                "SELECT a.ekey, COUNT(*), SUM(p.partsize) FROM archive a JOIN archivepart p ON p.akey = a.skey WHERE a.status IN ('A','D') AND p.status = 'A' GROUP BY a.ekey",
                row => (Key: row.Integer(0), Objects: row.Integer(1), Bytes: row.Integer(2)))
            .ToLookup(usage => usage.Key, usage => (usage.Objects, usage.Bytes));

    public static List<ContentRow> ContentsIn(this CatalogReader db, State state, StorageLayout layout, long afterId, int limit) => db.Sql.Query(
        $"{ContentRow.Table.Select} WHERE skey > ? AND status = ? AND layout = ? ORDER BY skey LIMIT ?",
        ContentRow.Table.Read,
        afterId,
        state,
        layout == StorageLayout.Packed ? "P" : "C",
        limit);

    /// <summary>Contents in a state since a time, that some retrievable version uses, or that none does.</summary>
    public static List<long> ContentIds(this CatalogReader db, State state, bool used, long changedBy, long afterId, int limit) => db.Sql.Query(
        $"SELECT skey FROM archive WHERE skey > ? AND status = ? AND stime <= ? AND {Used(db, used)} ORDER BY skey LIMIT ?", row => row.Integer(0), afterId, state, changedBy, limit);

    /// <summary>Those of the contents for which that still holds.</summary>
    public static List<ContentRow> ContentsStill(this CatalogReader db, State state, bool used, long changedBy, IEnumerable<long> ids) => db.Sql.QueryEach(
        $"{ContentRow.Table.Select} WHERE status = ? AND stime <= ? AND {Used(db, used)} AND skey IN (?*)", ids, ContentRow.Table.Read, state, changedBy);

    /// <summary>Retrievable files whose content row is gone, expunged or marked damaged.</summary>
    public static List<long> FilesWithLostContent(this CatalogReader db, long afterId, int limit) => db.Sql.Query(
        "SELECT f.skey FROM files f LEFT JOIN archive a ON a.skey = f.akey WHERE f.skey > ? AND f.status IN ('A','D') AND f.kind = 'f' " +
        "AND (a.skey IS NULL OR a.status NOT IN ('A','D') OR a.damaged <> 0) ORDER BY f.skey LIMIT ?",
        row => row.Integer(0),
        afterId,
        limit);

    private static string Used(CatalogReader db, bool used) =>
        (used ? "" : "NOT ") + UsedByVersion.Replace("{0}", db.Sql.UseIndex("files_akey"), StringComparison.Ordinal);
}
