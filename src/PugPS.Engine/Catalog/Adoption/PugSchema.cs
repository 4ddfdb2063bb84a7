using System.Text;
using PugPS.Engine.Catalog.Sql;

namespace PugPS.Engine.Catalog.Adoption;

/// <summary>
/// Pug's tables on a MySQL server, as they really are. Its schema file is not published, so all of this goes by
/// column names and by what the server reports.
/// </summary>
internal sealed class PugSchema(CatalogReader db)
{
    /// <summary>Within the 767 bytes that the oldest row formats allow a key part.</summary>
    private const int IndexPrefix = 255;

    private static Table[] Tables => [LocationRow.Table, KeyRow.Table, FileRow.Table, DirectoryRow.Table, ContentRow.Table, PartRow.Table];

    /// <summary>For a database with no instance row: whether it is Pug's, and not tables that a killed set-up left empty.</summary>
    public bool IsPresent =>
        db.Sql.ColumnsOf(FileRow.Table.Name) is var columns && columns.Contains("pathname")
        && (!columns.Contains("pathkey") || db.HighestKey(KeyRow.Table) + db.HighestKey(LocationRow.Table) + db.HighestKey(FileRow.Table) > 0);

    /// <summary>Widening starts with this table, so without it nothing has been changed yet.</summary>
    public bool IsUntouched => db.Sql.ColumnsOf(InstanceRow.Table.Name).Count == 0;

    public List<KeyRow> Keys() =>
        db.Sql.Query("SELECT skey, keyfile, `timestamp` FROM `encryption`", row => new KeyRow { Id = row.Integer(0), KeyFile = row.Text(1), Created = row.Integer(2) });

    /// <summary>A few stored contents that a key encrypted, by which to recognise it.</summary>
    public List<long> SamplesOf(KeyRow key) =>
        db.Sql.Query("SELECT skey FROM archive WHERE ekey = ? AND status IN ('A','D') ORDER BY skey DESC LIMIT 3", row => row.Integer(0), key.Id);

    /// <summary>Writes the six tables, definitions and bytes, so that the stock client can put them back. Call it in a snapshot.</summary>
    public void Dump(Stream destination)
    {
        destination.Write("-- Pug's tables, as they were before PugPS adopted them\nSET NAMES utf8mb4;\nSET FOREIGN_KEY_CHECKS = 0;\nSET sql_mode = 'NO_AUTO_VALUE_ON_ZERO';\n"u8);
        foreach (var table in Schema.All.Except(Tables))
        {
            destination.Write(Encoding.ASCII.GetBytes($"DROP TABLE IF EXISTS `{table.Name}`;\n"));
        }

        foreach (var table in Tables)
        {
            var columns = ColumnsOf(table);
            if (!columns.Exists(column => column.Name == "skey"))
            {
                throw new PugException(ErrorId.CatalogUnavailable, $"The database looks like Pug's, but has no table `{table.Name}` with a column `skey`. Check that it was loaded whole.", table.Name);
            }

            destination.Write(ByteText.Encode($"DROP TABLE IF EXISTS `{table.Name}`;\n{db.Sql.Query($"SHOW CREATE TABLE `{table.Name}`", row => row.Text(1))[0]};\n"));
            var values = string.Join(',', columns.Select(column =>
                $"IFNULL({(column.IsNumber ? $"CAST({column.Quoted} AS CHAR)" : $"CONCAT('X''', HEX(CAST({column.Quoted} AS BINARY)), '''')")}, 'NULL')"));
            var page = $"SELECT skey, CONCAT_WS(',', {values}) FROM `{table.Name}` WHERE skey > ? ORDER BY skey LIMIT 500";
            for (var last = -1L; db.Sql.Query(page, row => (Key: row.Integer(0), Values: row.Text(1)), last) is [.., var final] rows; last = final.Key)
            {
                destination.Write(ByteText.Encode(
                    $"INSERT INTO `{table.Name}` ({string.Join(',', columns.Select(column => column.Quoted))}) VALUES\n({string.Join("),\n(", rows.Select(row => row.Values))});\n"));
            }
        }
    }

    /// <summary>Adds tables, columns and indexes, and widens columns and constraints. Each statement stands alone, so it can be stopped and run again.</summary>
    public void Widen()
    {
        db.Sql.CreateTable(InstanceRow.Table);
        foreach (var table in Tables)
        {
            // A foreign key would forbid widening its columns, and the zero that stands for "no content".
            foreach (var name in Facts("constraint_name", "table_constraints", table, "AND constraint_type = 'FOREIGN KEY'", row => row.Text(0)))
            {
                db.Sql.Execute($"ALTER TABLE `{table.Name}` DROP FOREIGN KEY {Quote(name)}");
            }
        }

        foreach (var table in Schema.All)
        {
            db.Sql.CreateTable(table);
            if (Changes(table).ToList() is [_, ..] changes)
            {
                db.Sql.Execute($"ALTER TABLE `{table.Name}` {string.Join(", ", changes)}");
            }
        }
    }

    private static string Quote(string name) => $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    /// <summary>Null if it is wide enough. A column that allowed NULL still does.</summary>
    private static string? WiderType(Column ours, FoundColumn found)
    {
        var type = ours.MySqlType.Split(' ')[0];
        var wider = type switch
        {
            "BIGINT" when found.DataType != "bigint" || (ours.Name == "mtime" && found.FullType.Contains("unsigned", StringComparison.Ordinal)) => type,
            "MEDIUMBLOB" when found.DataType is not ("mediumblob" or "longblob") => type,
            "VARBINARY(1024)" when found.DataType is "char" or "varchar" => found.Bytes > 1024 ? "MEDIUMBLOB" : type,
            "CHAR(1)" when found.DataType == "enum" => type,
            _ => null,
        };
        return wider is null ? null
            : ours.Name == "skey" ? "BIGINT NOT NULL AUTO_INCREMENT"
            : found.IsNullable || wider == "MEDIUMBLOB" ? wider
            : ours.MySqlType;
    }

    private IEnumerable<string> Changes(Table table)
    {
        var found = ColumnsOf(table).ToDictionary(column => column.Name);
        var widened = new HashSet<string>();
        foreach (var column in table.Columns)
        {
            if (!found.Remove(column.Name, out var existing))
            {
                yield return $"ADD COLUMN `{column.Name}` {column.MySqlType}";
            }
            else if (WiderType(column, existing) is { } type)
            {
                widened.UnionWith(type.StartsWith("MEDIUMBLOB", StringComparison.Ordinal) || type.StartsWith("VARBINARY", StringComparison.Ordinal) ? [column.Name] : []);
                yield return $"MODIFY COLUMN `{column.Name}` {type}";
            }
        }

        // The administrator's own columns stay, and must not refuse a row that leaves them out.
        foreach (var extra in found.Values.Where(column => column is { IsNullable: false, HasDefault: false }))
        {
            yield return $"MODIFY COLUMN {extra.Quoted} {extra.FullType} NULL";
        }

        var indexes = Facts(
                "index_name, non_unique, LOWER(column_name), sub_part, index_type",
                "statistics",
                table,
                "AND index_name <> 'PRIMARY' ORDER BY index_name, seq_in_index",
                row => (Name: row.Text(0), IsUnique: row.Integer(1) == 0, Column: row.Text(2), Prefix: row.Integer(3), IsFullText: row.Text(4) == "FULLTEXT"))
            .ToLookup(part => part.Name);

        // An index on long bytes needs a prefix, and a unique one would forbid a second version or host.
        foreach (var index in indexes.Where(index => index.Any(part => (part.IsUnique && part.Column != "skey") || widened.Contains(part.Column))))
        {
            var parts = index.Select(part => Quote(part.Column) + (widened.Contains(part.Column) ? $"({IndexPrefix})" : part.Prefix > 0 ? $"({part.Prefix})" : ""));
            yield return $"DROP INDEX {Quote(index.Key)}" + (index.First().IsFullText ? "" : $", ADD INDEX {Quote(index.Key)} ({string.Join(',', parts)})");
        }

        foreach (var index in table.Indexes.Where(index => !indexes.Contains(table.IndexName(index))))
        {
            yield return $"ADD INDEX `{table.IndexName(index)}` ({index})";
        }

        if (Facts("engine", "tables", table, "", row => row.Text(0)) is not ["InnoDB"])
        {
            yield return "ENGINE = InnoDB";
        }
    }

    private List<FoundColumn> ColumnsOf(Table table) => Facts(
        "LOWER(column_name), LOWER(data_type), column_type, is_nullable, column_default IS NOT NULL OR extra <> '', character_octet_length",
        "columns",
        table,
        "ORDER BY ordinal_position",
        row => new FoundColumn(row.Text(0), row.Text(1), row.Text(2), row.Text(3) == "YES", row.Integer(4) != 0, row.Integer(5)));

    private List<T> Facts<T>(string what, string view, Table table, string rest, Func<SqlRow, T> read) =>
        db.Sql.Query($"SELECT {what} FROM information_schema.{view} WHERE table_schema = DATABASE() AND table_name = ? {rest}", read, table.Name);

    private sealed record FoundColumn(string Name, string DataType, string FullType, bool IsNullable, bool HasDefault, long Bytes)
    {
        public string Quoted => Quote(Name);

        public bool IsNumber => DataType.EndsWith("int", StringComparison.Ordinal) || DataType is "decimal" or "float" or "double";
    }
}
