using PugPS.Engine.Catalog.Sql;

namespace PugPS.Engine.Catalog;

internal static class RetentionQueries
{
    /// <summary>
    /// Deleted versions past the location's delay or its count. Folders go by the delay alone: they change more
    /// often than any file in them, and the files that are kept need them.
    /// </summary>
    public static List<FileRow> Expired(this CatalogReader db, LocationRow location, long now, long afterId, int limit) => db.Sql.Query(
        $"{FileRow.Table.Select} {db.Sql.UseIndex("files_location_status")} WHERE location = ? AND status = 'D' AND skey > ? AND (stime <= ? OR (? > 0 AND kind <> 'd' AND " +
        $"(SELECT COUNT(*) FROM files n {db.Sql.UseIndex("files_pathkey")} WHERE n.pathkey = files.pathkey AND n.skey > files.skey AND n.location = files.location " +
        "AND n.pathhash = files.pathhash AND n.status = 'D' AND n.kind <> 'd') >= ?)) ORDER BY skey LIMIT ?",
        FileRow.Table.Read,
        location.Id,
        afterId,
        now - location.ExpungeDelay,
        location.MaxVersions,
        location.MaxVersions,
        limit);

    public static List<long> ExpungedIds(this CatalogReader db, Table table, long changedBy, long afterId, int limit) =>
        db.Sql.Query($"SELECT skey FROM `{table.Name}` WHERE skey > ? AND status = 'X' AND stime <= ? ORDER BY skey LIMIT ?", row => row.Integer(0), afterId, changedBy, limit);

    public static List<long> StillExpunged(this CatalogReader db, Table table, IEnumerable<long> ids) =>
        db.Sql.QueryEach($"SELECT skey FROM `{table.Name}` WHERE status = 'X' AND skey IN (?*){db.ForUpdate}", ids, row => row.Integer(0));
}
