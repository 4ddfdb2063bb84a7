using PugPS.Engine.Catalog;
using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Journal;

/// <summary>The catalog's copy in the store: full dumps, and after them the journal. No job writes to the store before <see cref="Prepare"/>.</summary>
internal sealed class CatalogCopy(CatalogDatabase catalog, IObjectStore store, KeyRing keys, int partSize, JobContext job)
{
    public const string DumpLock = "dump";

    private const int DumpsKept = 2;
    private const int LongJournalEntries = 500;
    private const int ShortJournalBytes = 1 << 20;

    private readonly JournalPublisher _publisher = new(catalog, store, keys, job.Cancellation);
    private bool _isPrepared;

    public CopyState Verify() => CopyCheck.Verify(catalog, store, keys, job.Cancellation);

    /// <summary>Makes sure that the store is this catalog's and not ahead of it, and that it holds a copy to recover from.</summary>
    public void Prepare()
    {
        if (!_isPrepared && CatchUp())
        {
            Dump();
        }
    }

    /// <summary>Does not touch the store if there is nothing to publish.</summary>
    public void Publish()
    {
        if (catalog.Read(db => db.FirstUnpublished()) != 0)
        {
            Prepare();
            _publisher.Publish();
        }
    }

    public UploadedDump Dump()
    {
        if (!_isPrepared)
        {
            CatchUp();
        }

        using var dumping = catalog.WaitForLock(DumpLock, () => job.Verbose("Waiting for another backup of the catalog to finish."));

        // An entry of its own gives the dump a number that no other has, and exposes a twin before anything is uploaded.
        catalog.Write(dumping, db => db.RequireEntry());
        _publisher.Publish();
        var instance = catalog.Read(db => db.ReadInstance());
        var key = keys.ForDatabase(instance.DatabaseKey, instance.DatabaseKeyFile);
        var uploader = new DumpUploader(catalog, store, partSize, job);
        var uploaded = uploader.Upload(key.Key, _publisher.Publish);
        uploader.VerifyAndSeal(uploaded, key.Key);

        // Pug's name is overwritten a part at a time. With no key noted, the job after a kill makes the dump again.
        catalog.Write(dumping, db => db.Instance.DumpedKey = "");
        uploader.CopyToPugName(uploaded.Dump);
        catalog.Write(dumping, db => (db.Instance.DumpedKey, db.Instance.LastDump) = (key.Fingerprint, job.NowSeconds));
        return uploaded;
    }

    /// <summary>Folds a long journal into a new dump, then deletes what neither of the two newest dumps needs. Returns what it deleted.</summary>
    public List<StoredObject> Tidy()
    {
        if (IsJournalLong(CopyInventory.Take(store, job.Cancellation)))
        {
            Dump();
        }

        // While a dump is being made its parts have no seal yet, and would look abandoned.
        using var dumping = catalog.TryLock(DumpLock);
        var inventory = CopyInventory.Take(store, job.Cancellation);
        var kept = inventory.SealedDumps.Where(dump => dump.MissingPart is null).Take(DumpsKept).ToList();
        if (dumping is null || kept.Count == 0)
        {
            return [];
        }

        var oldest = kept[^1].Generation;
        var dumps = inventory.Dumps.FindAll(dump => !kept.Exists(keeper => keeper.Generation == dump.Generation));
        List<StoredObject> obsolete = [.. dumps.SelectMany(dump => dump.Parts), .. inventory.Entries.Where(entry => entry.Key < oldest).Select(entry => entry.Value)];
        if (dumps.Count + obsolete.Count > 0)
        {
            catalog.Write(dumping, db => db.ForgetHeadsBefore(oldest));

            // Seals first, so that a kill leaves no sealed dump with a part missing.
            store.Delete([.. dumps.Select(dump => dump.SealName)], job.Cancellation);
            store.Delete([.. obsolete.Select(stored => stored.Name)], job.Cancellation);
        }

        return obsolete;
    }

    // Long is when replaying it would cost more than the dump that replaces it.
    private static bool IsJournalLong(CopyInventory inventory)
    {
        var newest = inventory.SealedDumps.FirstOrDefault();
        var entries = inventory.Entries.Where(entry => entry.Key > (newest?.Generation ?? 0)).ToList();
        return entries.Count >= LongJournalEntries || entries.Sum(entry => entry.Value.Size) > Math.Max(newest?.Size ?? 0, ShortJournalBytes);
    }

    /// <summary>Returns whether a dump is needed.</summary>
    private bool CatchUp()
    {
        var instance = catalog.Read(db => db.ReadInstance());
        var (key, chosenFile) = keys.WantedForDatabase(instance);
        var state = Verify();
        if (!state.HasMarker)
        {
            Mark(instance.Id, isFirst: state.Inventory.IsEmpty);
        }

        var isNewKey = key.Fingerprint != instance.DatabaseKey;
        if (!instance.IsPaired || isNewKey || (chosenFile.Length > 0 && instance.DatabaseKeyFile.Length == 0))
        {
            catalog.Write(null, db => (db.Instance.IsPaired, db.Instance.DatabaseKey, db.Instance.DatabaseKeyFile) = (true, key.Fingerprint, chosenFile));
        }

        if (!state.IsRecoverable && state.Inventory.SealedDumps.Count > 0)
        {
            job.Warning($"Part of the catalog's copy is missing from {store.Description}, so a new dump is made. Content may be missing too: run Test-PugHarmony.");
        }

        _publisher.Publish();
        _isPrepared = true;
        var isDumpEnding = instance.DumpedKey.Length == 0 && !isNewKey && catalog.IsLocked(DumpLock);
        return !state.IsRecoverable || (key.Fingerprint != instance.DumpedKey && !isDumpEnding);
    }

    private void Mark(string instanceId, bool isFirst)
    {
        var marker = StoreMarker.For(instanceId);
        if (!isFirst)
        {
            store.Put(StoreMarker.Name, marker, ObjectUse.Catalog, job.Cancellation);
        }
        else if (!store.PutIfAbsent(StoreMarker.Name, marker, ObjectUse.Catalog, job.Cancellation) && StoreMarker.ReadInstanceId(store, job.Cancellation) != instanceId)
        {
            throw CopyCheck.Foreign(store);
        }
    }
}
