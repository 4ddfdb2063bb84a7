using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Journal;

/// <summary>Finds what the catalog's copy lacks for a recovery from either of its dumps.</summary>
internal sealed class CopyAudit(IObjectStore store, CopyState state, CancellationToken cancellation)
{
    private readonly List<StoredDump> _dumps = state.Inventory.SealedDumps;

    public IEnumerable<(string Name, IReadOnlyList<StoredObject> Parts, bool IsDump)> Scripts =>
    [
        .. _dumps.Where(dump => dump.MissingPart is null).Select(dump => (dump.Name, dump.Parts, true)),
        .. state.Inventory.Entries.Where(entry => entry.Key >= Oldest).Select(entry => (entry.Value.Name, (IReadOnlyList<StoredObject>)[entry.Value], false)),
    ];

    private long Oldest => _dumps.LastOrDefault()?.Generation ?? state.Published;

    public IEnumerable<string> Missing() =>
    [
        .. state.HasMarker ? (string[])[] : [StoreMarker.Name],
        .. _dumps.Count > 0 ? _dumps.Select(dump => dump.MissingPart).OfType<string>() : [CopyInventory.Folder + "dumps/"],
        .. state.Inventory.Gaps(Math.Max(Oldest - 1, 0), state.Published).Select(CopyInventory.EntryName),
    ];

    public bool IsSound(IReadOnlyList<StoredObject> parts, bool isDump, List<FoundKey> keys)
    {
        try
        {
            // The first line is authenticated, and a name is not: this catches objects that were swapped.
            var start = new byte[200];
            SealedScript.Read(store, parts, keys, isDump, text => text.ReadAtLeast(start, start.Length, throwOnEndOfStream: false), cancellation);
            var generation = CopyInventory.GenerationOf(parts[0].Name);
            return ByteText.Decode(start).Contains(isDump ? $"generation {generation}," : $"entry {generation} of", StringComparison.Ordinal);
        }
        catch (Exception error) when (SealedScript.IsDamage(error))
        {
            return false;
        }
    }
}
