using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace PugPS.Engine.Content.Packed;

/// <summary>
/// FastCDC: cuts where a rolling hash of the last 64 bytes says so, so that an insertion moves only the cuts near
/// it. The table comes from the instance's secret, so that the sizes of chunks do not identify a known file.
/// </summary>
internal sealed class Chunker
{
    /// <summary>A file up to this size is one chunk.</summary>
    public const int NormalSize = 1 << 20;

    public const int MinSize = NormalSize / 2;
    public const int MaxSize = NormalSize * 3;

    // Harder to meet before the normal size and easier after it, which keeps most chunks near it.
    private const ulong StrictMask = ulong.MaxValue << (64 - 21);
    private const ulong LooseMask = ulong.MaxValue << (64 - 18);

    private readonly ulong[] _gear = new ulong[256];

    public Chunker(ReadOnlySpan<byte> secret)
    {
        Span<byte> table = stackalloc byte[_gear.Length * sizeof(ulong)];
        HKDF.DeriveKey(HashAlgorithmName.SHA256, secret, table, [], "PugPS chunker"u8);
        for (var index = 0; index < _gear.Length; index++)
        {
            _gear[index] = BinaryPrimitives.ReadUInt64LittleEndian(table[(index * sizeof(ulong))..]);
        }
    }

    /// <summary>The length of the chunk that starts the data, or zero if it takes more data to tell.</summary>
    public int NextCut(ReadOnlySpan<byte> data, bool isLast)
    {
        var (hash, limit) = (0UL, Math.Min(data.Length, MaxSize));
        var cut = Scan(data, MinSize, Math.Min(limit, NormalSize), StrictMask, ref hash);
        if (cut == 0)
        {
            cut = Scan(data, NormalSize, limit, LooseMask, ref hash);
        }

        return cut > 0 ? cut : isLast || limit == MaxSize ? limit : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int Scan(ReadOnlySpan<byte> data, int start, int end, ulong mask, ref ulong state)
    {
        var hash = state;
        fixed (byte* bytes = data)
        fixed (ulong* gear = _gear)
        {
            for (nint index = start; index < end; index++)
            {
                hash = (hash << 1) + gear[bytes[index]];
                if ((hash & mask) == 0)
                {
                    return (int)index + 1;
                }
            }
        }

        state = hash;
        return 0;
    }
}
