namespace PugPS.Engine.Catalog;

/// <summary>Bytes of a location's retrievable versions: as they are, with identical files counted once, and in the store.</summary>
internal readonly record struct LocationSizes(long Total, long Unique, long Stored);

internal static class StatusQueries
{
    private const string Retrievable = "f.location = ? AND f.status IN ('A','D') AND f.kind = 'f'";

    /// <summary>In Unix seconds; null if nothing waits.</summary>
    public static long? OldestPending(this CatalogReader db, long locationId) => db.Sql.Query(
        $"SELECT COUNT(*), MIN(stime) FROM files {db.Sql.UseIndex("files_location_status")} WHERE location = ? AND status = 'N' AND kind <> 'd'",
        row => row.Integer(0) == 0 ? (long?)null : row.Integer(1),
        locationId)[0];

    /// <summary>A block counts whole, since it is stored and fetched whole.</summary>
    public static LocationSizes SizesOf(this CatalogReader db, long locationId)
    {
        var (total, unique, classic) = db.Sql.Query(
            "SELECT SUM(u.total), SUM(a.size), SUM(CASE WHEN a.layout = 'C' THEN a.usize ELSE 0 END) " +
            $"FROM (SELECT f.akey, SUM(f.size) AS total FROM files f WHERE {Retrievable} GROUP BY f.akey) u LEFT JOIN archive a ON a.skey = u.akey",
            row => (row.Integer(0), row.Integer(1), row.Integer(2)),
            locationId)[0];
        var packed = db.Sql.Number(
            $"SELECT SUM(b.size) FROM (SELECT DISTINCT e.block FROM files f JOIN extents e ON e.akey = f.akey WHERE {Retrievable}) u JOIN blocks b ON b.skey = u.block",
            locationId);
        return new LocationSizes(total, unique, classic + packed);
    }
}
