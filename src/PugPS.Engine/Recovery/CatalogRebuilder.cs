using PugPS.Engine.AesCrypt;
using PugPS.Engine.Catalog;
using PugPS.Engine.Catalog.Scratch;
using PugPS.Engine.Journal;
using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Recovery;

/// <summary>Builds a catalog from the newest sound dump and the journal after it. It writes nothing but the staged catalog.</summary>
internal sealed class CatalogRebuilder(IObjectStore store, CopyInventory inventory, List<FoundKey> keys, StagedCatalog staged, JobContext job)
{
    public string DumpName { get; private set; } = "";

    public long EntriesApplied { get; private set; }

    /// <summary>The copy in the store proved incomplete, and should be made anew.</summary>
    public bool MetDamage { get; private set; }

    public InstanceRow Rebuild(bool allowGap)
    {
        var instance = LoadDump();
        var dumpedKey = keys[0].Fingerprint;
        var isChained = true;
        var hasGap = instance.HasJournalGap;

        // A name alone, which anyone who can write to the store may choose, must not set the length of a loop.
        foreach (var (generation, entry) in inventory.Entries.Where(entry => entry.Key > instance.Generation).ToList())
        {
            job.Progress(new JobProgress("Replaying the journal", EntriesApplied, 0));
            if (isChained && generation > instance.Generation + 1)
            {
                NoteGap(instance.Generation + 1, "It is missing.", allowGap);
                (isChained, hasGap) = (false, true);
            }

            if (Apply([entry], isDump: false, next => next.Id == instance.Id && next.Generation == generation && (!isChained || next.PreviousHead == instance.Head)) is { } damage)
            {
                NoteGap(generation, damage.Message, allowGap);
                (isChained, hasGap) = (false, true);
                continue;
            }

            (instance, isChained) = (staged.Instance!, true);
            EntriesApplied++;
        }

        if (isChained && instance.Generation < inventory.Generation)
        {
            NoteGap(instance.Generation + 1, "It is missing.", allowGap);
            (isChained, hasGap) = (false, true);
        }

        if (EntriesApplied > 0)
        {
            staged.DropNewRows();
        }

        // Past a lost last entry the catalog takes the store's number, with no hash to match.
        instance = instance with { IsPaired = true, HasJournalGap = hasGap, DumpedKey = dumpedKey, Generation = inventory.Generation, Head = isChained ? instance.Head : default };
        staged.Save(instance);
        return instance;
    }

    private InstanceRow LoadDump()
    {
        var failures = new List<(StoredDump Dump, Exception Cause)>();
        foreach (var dump in inventory.Dumps)
        {
            job.Progress(new JobProgress($"Reading {dump.Name}", 0, 0));

            // One without a seal is tried too: if it reads to its end, it is authentic.
            if (Apply(dump.Parts, isDump: true, instance => instance.Generation == dump.Generation) is { } damage)
            {
                failures.Add((dump, damage));
                continue;
            }

            foreach (var (skipped, cause) in failures.Where(failure => failure.Dump.IsSealed))
            {
                job.Warning($"The dump {skipped.Name} cannot be used, so an older one is, with the journal after it. {cause.Message}");
                MetDamage = true;
            }

            DumpName = dump.Name;
            return staged.Instance!;
        }

        throw failures.Count == 0
            ? new PugException(ErrorId.StoreNotFound, $"The store {store.Description} holds no copy of a catalog. Check Storage, Prefix and Separator.", store.Description)
            : failures.TrueForAll(failure => failure.Cause is AesCryptException { Fault: AesCryptFault.WrongKey } || !failure.Dump.IsSealed)
                ? new PugException(ErrorId.WrongKey, $"None of the {Plural.Of(keys.Count, "key")} at hand opens the catalog's copy in {store.Description}. Give -KeyFile all your keys, the newest too.")
                : new PugException(ErrorId.DumpInvalid, $"No dump in {store.Description} can be read. {failures[0].Dump.Name}: {failures[0].Cause.Message}", failures[0].Dump.Name);
    }

    /// <summary>Returns the damage that kept it from being applied, or null.</summary>
    private Exception? Apply(IReadOnlyList<StoredObject> parts, bool isDump, Func<InstanceRow, bool> isInPlace)
    {
        try
        {
            SealedScript.Read(
                store,
                parts,
                keys,
                isDump,
                text => staged.Apply(text, () =>
                {
                    Schema.RefuseNewer(staged.Instance?.SchemaVersion ?? 0, $"in {store.Description}");
                    if (staged.Instance is not { } instance || !isInPlace(instance))
                    {
                        throw new PugException(ErrorId.DumpInvalid, "It is not the object that belongs under this name.");
                    }
                }),
                job.Cancellation);
            return null;
        }
        catch (Exception error) when (SealedScript.IsDamage(error))
        {
            return error;
        }
    }

    private void NoteGap(long generation, string cause, bool allowGap)
    {
        var name = CopyInventory.EntryName(generation);
        if (!allowGap)
        {
            throw new PugException(
                ErrorId.JournalGap,
                $"The journal entry {name} cannot be used. {cause} Nothing was changed. Put the object or its key back, or use -AllowJournalGap to recover all but what that entry recorded.",
                name);
        }

        job.Warning($"Recovering without the journal entry {name}. {cause} Run Test-PugHarmony -Repair next, then a backup.");
        MetDamage = true;
    }
}
