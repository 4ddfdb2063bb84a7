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

    /// <summary>No tag covers the header, so a hash that agrees in half its digits is the same one, damaged.</summary>
    public static bool IsAnotherHead(string found, Hash256 head) =>
        found.Length == 2 * Hash256.Size && found.Zip(head.ToString()).Count(digits => digits.First == digits.Second) < Hash256.Size;

    /// <summary>Reads it all, and returns its first line; null if it is damaged, or no key opens it.</summary>
    public static string? ReadTitle(IObjectStore store, IReadOnlyList<StoredObject> parts, List<FoundKey> keys, bool isDump, CancellationToken cancellation)
    {
        try
        {
            var start = new byte[200];
            Read(store, parts, keys, isDump, text => text.ReadAtLeast(start, start.Length, throwOnEndOfStream: false), cancellation);
            return ByteText.Decode(start).Split('\n')[0];
        }
        catch (Exception error) when (IsDamage(error))
        {
            return null;
        }
    }

    /// <summary>The first line is authenticated, and a name is not: this catches objects that were swapped. Any dump belongs under Pug's name.</summary>
    public static bool BelongsUnder(string title, string objectName) =>
        CopyInventory.GenerationOf(objectName) is not { } generation
        || title.Contains($"generation {generation},", StringComparison.Ordinal)
        || title.Contains($"entry {generation} of", StringComparison.Ordinal);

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
        using var text = new DrainingStream(isDump ? new GZipStream(compressed, CompressionMode.Decompress, leaveOpen: true) : Zstd.OpenFrame(compressed), compressed);
        read(text);
        text.CopyTo(Stream.Null);
    }
}
