using PugPS.Engine.Catalog.Sql;
using SQLitePCL;
using static SQLitePCL.raw;

namespace PugPS.Engine.Catalog.Sqlite;

/// <summary>A prepared statement, which takes its parameters in order.</summary>
internal sealed class SqliteStatement(sqlite3_stmt handle) : ValueWriter, IDisposable
{
    private int _bound;

    public SqlRow Row { get; } = new CurrentRow(handle);

    public override void Null() => Bound(sqlite3_bind_null(handle, ++_bound));

    public override void Integer(long value) => Bound(sqlite3_bind_int64(handle, ++_bound, value));

    public override void Text(ReadOnlySpan<byte> value) => Bound(sqlite3_bind_text(handle, ++_bound, value));

    public override void Binary(ReadOnlySpan<byte> value) => Bound(sqlite3_bind_blob(handle, ++_bound, value));

    public int Step() => sqlite3_step(handle);

    public void Reset()
    {
        sqlite3_reset(handle);
        _bound = 0;
    }

    public void Dispose() => handle.Dispose();

    // A failed bind would leave the value of the row before.
    private static void Bound(int result)
    {
        if (result != SQLITE_OK)
        {
            throw new PugException(ErrorId.CatalogUnavailable, $"SQLite refused a value: {sqlite3_errstr(result).utf8_to_string()}.");
        }
    }

    private sealed class CurrentRow(sqlite3_stmt handle) : SqlRow
    {
        public override long Integer(int column) => sqlite3_column_int64(handle, column);

        public override ReadOnlySpan<byte> Bytes(int column) => sqlite3_column_blob(handle, column);
    }
}
