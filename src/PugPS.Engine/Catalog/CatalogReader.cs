using PugPS.Engine.Catalog.Sql;

namespace PugPS.Engine.Catalog;

/// <summary>A lent connection. The queries, in <c>Queries/</c>, extend it.</summary>
internal class CatalogReader(SqlSession session)
{
    public SqlSession Sql { get; } = session;

    /// <summary>Ends a SELECT of rows that may be written back, so that an administrator's edit is not lost in between.</summary>
    public virtual string ForUpdate => "";

    public List<TRow> ById<TRow>(Table<TRow> table, IEnumerable<long> keys)
        where TRow : class, new() =>
        Sql.QueryEach($"{table.Select} WHERE `{table.Key}` IN (?*){ForUpdate}", keys, table.Read);

    public List<TRow> All<TRow>(Table<TRow> table)
        where TRow : class, new() =>
        Sql.Query($"{table.Select} ORDER BY {table.KeyList}{ForUpdate}", table.Read);

    public long HighestKey(Table table) => Sql.Number($"SELECT MAX(`{table.Key}`) FROM `{table.Name}`");

    public InstanceRow ReadInstance() => All(InstanceRow.Table) is [var row]
        ? row
        : throw new PugException(ErrorId.CatalogUnavailable, "The catalog has lost its `instance` row. Rebuild it with Restore-PugDatabase.");
}
