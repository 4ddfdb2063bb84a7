using System.IO.Compression;
using PugPS.Engine.AesCrypt;
using PugPS.Engine.Keys;
using PugPS.Engine.Storage;
using PugPS.Engine.Storage.Parts;
using ZstdNet;

namespace PugPS.Engine.Journal;

/// <summary>Opens dumps and journal entries.</summary>
internal static class SealedScript
{
    /// <summary>The AES Crypt extension that shows an entry's hash, so that comparing it takes neither a key nor the whole entry.</summary>
    public const string HeadExtension = "PUGPS_HEAD";

    private const int HeaderSize = 1024;

    /// <summary>Whether an exception from reading says that the objects are at fault, and not the store or the machine.</summary>
    public static bool IsDamage(Exception error) =>
        error is AesCryptException or ObjectLostException or InvalidDataException or ZstdException or PugException { Id: ErrorId.DumpInvalid or ErrorId.LimitExceeded };

    /// <summary>Null if the entry is absent or its header damaged.</summary>
    public static string? ReadHead(IObjectStore store, long generation, CancellationToken cancellation)
    {
        var start = new byte[HeaderSize];
        return store.Read(CopyInventory.EntryName(generation), 0, start, cancellation) is { } length
            ? AesCryptHeader.FindExtension(start.AsSpan(0, length), HeadExtension)
            : null;
    }

    /// <summary>Reads with whichever key opens it, and moves that key to the front for the next call.</summary>
    public static void Read(IObjectStore store, IReadOnlyList<StoredObject> parts, List<FoundKey> keys, bool isDump, Action<Stream> read, CancellationToken cancellation)
    {
        for (var index = 0; index < keys.Count; index++)
        {
            try
            {
                Read(store, parts, keys[index].Key, isDump, read, cancellation);
                (keys[0], keys[index]) = (keys[index], keys[0]);
                return;
            }
            catch (AesCryptException error) when (error.Fault == AesCryptFault.WrongKey)
            {
                // Found out from the header, before the reader got a byte.
            }
        }

        throw new AesCryptException(AesCryptFault.WrongKey, "None of the keys at hand opens it, or its header is damaged.");
    }

    /// <summary>Hands the SQL text to a reader. The text is authentic only if this returns, so whatever is done with it must be undoable.</summary>
    public static void Read(IObjectStore store, IReadOnlyList<StoredObject> parts, AesCryptKey key, bool isDump, Action<Stream> read, CancellationToken cancellation)
    {
        using var sealedBytes = new PartReader(store, parts, cancellation);
        using var compressed = new AesCryptReader(sealedBytes, key);
        using var text = isDump ? new GZipStream(compressed, CompressionMode.Decompress, leaveOpen: true) : Zstd.OpenFrame(compressed);
        using var checkedText = new CheckedAtEnd(text, compressed);
        read(checkedText);
        checkedText.CopyTo(Stream.Null);
    }

    /// <summary>A decompressor stops at its own end, before the tag that follows has been checked.</summary>
    private sealed class CheckedAtEnd(Stream text, Stream authenticated) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer)
        {
            var count = text.Read(buffer);
            if (count == 0 && !buffer.IsEmpty)
            {
                authenticated.CopyTo(Null);
            }

            return count;
        }
    }
}
