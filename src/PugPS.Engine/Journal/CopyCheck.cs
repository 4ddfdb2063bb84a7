using PugPS.Engine.Catalog;
using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Journal;

/// <summary>What a look at the store found, once it is sure that the catalog may write there.</summary>
/// <param name="Published">The last entry that the catalog took to be in the store, before the inventory was taken.</param>
internal sealed record CopyState(CopyInventory Inventory, bool HasMarker, long Published, bool IsHeadReadable)
{
    /// <summary>Whether the newest dump and the entries after it make a whole catalog, as far as names tell.</summary>
    public bool IsRecoverable =>
        IsHeadReadable && Inventory.SealedDumps is [{ MissingPart: null } newest, ..] && !Inventory.Gaps(newest.Generation, Published).Any();
}

/// <summary>Keeps a catalog that is behind its store, or another instance's, from changing it. It writes nothing.</summary>
internal static class CopyCheck
{
    private const string CatchUp = "Nothing in the store was changed. Run Restore-PugDatabase to bring the catalog up to date.";

    public static CopyState Verify(CatalogDatabase catalog, IObjectStore store, KeyRing keys, CancellationToken cancellation)
    {
        var (before, firstUnpublished) = catalog.Snapshot(db => (db.ReadInstance(), db.FirstUnpublished()));
        var markedId = StoreMarker.ReadInstanceId(store, cancellation);
        var inventory = CopyInventory.Take(store, cancellation);
        if (markedId is null && inventory.IsEmpty && before.IsPaired)
        {
            throw Empty(store);
        }

        // Read after the listing, since another host may have committed and published meanwhile.
        var newest = inventory.Generation;
        var (generation, ourHead) = catalog.Snapshot(db => (db.ReadInstance().Generation, db.HeadAt(newest)));
        var theirHead = newest == 0 ? null : SealedScript.ReadHead(store, newest, cancellation);
        var isProven = theirHead is not null && theirHead == ourHead.ToString();

        // An entry that this catalog wrote outweighs a damaged marker.
        if (markedId != before.Id && !isProven && (markedId is not null || !inventory.IsEmpty))
        {
            throw Foreign(store);
        }

        if (newest > generation)
        {
            throw new PugException(
                ErrorId.CatalogBehind,
                $"The catalog is at generation {generation}, but the store {store.Description} is at {newest}: this is an old copy of the catalog. {CatchUp}",
                store.Description);
        }

        // Damage must not pass for a twin: that would stop every backup, and the repair too.
        var isHeadWrong = theirHead is not null && !ourHead.IsNone && !isProven;
        return isHeadWrong && SealedScript.IsAnotherHead(theirHead!, ourHead) && !IsMisplaced(store, inventory.Entries.GetValueOrDefault(newest), before.Id, keys, cancellation)
            ? throw Diverged(store, newest)
            : new CopyState(inventory, markedId == before.Id, firstUnpublished == 0 ? before.Generation : firstUnpublished - 1, newest == 0 || (theirHead is not null && !isHeadWrong));
    }

    /// <summary>For a restore, which needs no more than a store with something in it, and checks every byte anyway.</summary>
    public static void RequirePresent(IObjectStore store, CancellationToken cancellation)
    {
        if (store.SizeOf(StoreMarker.Name, cancellation) is null && !store.List("", cancellation).Any())
        {
            throw Empty(store);
        }
    }

    public static PugException Diverged(IObjectStore store, long generation) => new(
        ErrorId.CatalogBehind,
        $"Journal entry {generation} in the store {store.Description} was written by another copy of this catalog, so this copy is behind. {CatchUp}",
        store.Description);

    public static PugException Foreign(IObjectStore store) => new(
        ErrorId.StoreMismatch,
        $"The store {store.Description} holds the backup of another catalog, and was not changed. To take that backup over, run Restore-PugDatabase " +
        "with its keys; for a separate backup, choose another Storage or Prefix.",
        store.Description);

    /// <summary>Whether the object is one of this instance's entries, under the name of another.</summary>
    private static bool IsMisplaced(IObjectStore store, StoredObject entry, string instanceId, KeyRing keys, CancellationToken cancellation) =>
        entry.Name is not null
        && SealedScript.ReadTitle(store, [entry], keys.Everything(), isDump: false, cancellation) is { } title
        && title.EndsWith(instanceId, StringComparison.Ordinal)
        && !SealedScript.BelongsUnder(title, entry.Name);

    private static PugException Empty(IObjectStore store) => new(
        ErrorId.StoreNotFound,
        $"The store {store.Description} holds nothing of this backup. Mount it, or correct Storage and Prefix. If it is lost for good, " +
        "Initialize-PugInstance -NewStore starts it anew, and Test-PugHarmony -Repair then has the files archived again.",
        store.Description);
}
