namespace PugPS.Engine.Catalog.Sql;

/// <summary>The current row of a result or a script. NULL reads as zero or empty.</summary>
internal abstract class SqlRow
{
    public abstract long Integer(int column);

    /// <summary>Valid until the next call.</summary>
    public abstract ReadOnlySpan<byte> Bytes(int column);

    public string Text(int column) => ByteText.Decode(Bytes(column));

    public char Letter(int column) => Bytes(column) is [var letter, ..] ? (char)letter : ' ';

    public Hash256 Hash(int column) => Hash256.From(Bytes(column));
}
