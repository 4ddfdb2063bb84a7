using System.Buffers.Binary;
using System.Security.Cryptography;

namespace PugPS.Engine.Common;

/// <summary>A SHA-256 value. The default, all zeros, stands for none.</summary>
internal readonly record struct Hash256(UInt128 High, UInt128 Low)
{
    public const int Size = 32;

    private static readonly byte[] Zeros = new byte[64 << 10];

    // Setting up a hash costs as much as hashing a small file.
    [ThreadStatic]
    private static IncrementalHash? _hash;

    public bool IsNone => this == default;

    public static Hash256 Of(ReadOnlySpan<byte> data)
    {
        _hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        _hash.AppendData(data);
        return Finish(_hash);
    }

    public static Hash256 Finish(IncrementalHash hash)
    {
        Span<byte> bytes = stackalloc byte[Size];
        hash.GetHashAndReset(bytes);
        return From(bytes);
    }

    public static void AppendZeros(IncrementalHash hash, long count, CancellationToken cancellation)
    {
        for (; count > 0; count -= Zeros.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(Zeros, 0, (int)Math.Min(count, Zeros.Length));
        }
    }

    public static Hash256 From(ReadOnlySpan<byte> bytes) =>
        bytes.Length == Size ? new(BinaryPrimitives.ReadUInt128BigEndian(bytes), BinaryPrimitives.ReadUInt128BigEndian(bytes[16..])) : default;

    public void CopyTo(Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt128BigEndian(bytes, High);
        BinaryPrimitives.WriteUInt128BigEndian(bytes[16..], Low);
    }

    public bool Equals(Hash256 other) => High == other.High && Low == other.Low;

    // Mixed with the process's seed, since whoever writes a file can choose some bits of its hash.
    public override int GetHashCode() => HashCode.Combine((ulong)Low);

    public override string ToString() => $"{High:X32}{Low:X32}";
}
