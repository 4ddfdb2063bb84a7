using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Journal;

/// <summary>Finds what the catalog's copy lacks for a recovery from either of its dumps.</summary>
/// <param name="isDumpFinished">False after a killed dump, which the next job makes again; until then Pug's name may hold anything.</param>
internal sealed class CopyAudit(IObjectStore store, CopyState state, bool isDumpFinished, CancellationToken cancellation)
{
    private readonly List<StoredDump> _dumps = state.Inventory.SealedDumps;
    private readonly List<StoredObject>? _pugParts = isDumpFinished ? CopyInventory.PartsOf(CopyInventory.PugDumpName, store.List(CopyInventory.PugDumpName, cancellation)) : null;

    public IEnumerable<(string Name, IReadOnlyList<StoredObject> Parts, bool IsDump)> Scripts =>
    [
        .. _dumps.Where(dump => dump.MissingPart is null).Select(dump => (dump.Name, dump.Parts, true)),
        .. state.Inventory.Entries.Where(entry => entry.Key >= Oldest).Select(entry => (entry.Value.Name, (IReadOnlyList<StoredObject>)[entry.Value], false)),
        .. _pugParts is [_, ..] ? [(CopyInventory.PugDumpName, _pugParts, true)] : Array.Empty<(string, IReadOnlyList<StoredObject>, bool)>(),
    ];

    private long Oldest => _dumps.LastOrDefault()?.Generation ?? state.Published;

    public IEnumerable<string> Missing() =>
    [
        .. state.HasMarker ? (string[])[] : [StoreMarker.Name],
        .. _dumps.Count > 0 ? _dumps.Select(dump => dump.MissingPart).OfType<string>() : [CopyInventory.Folder + "dumps/"],
        .. state.Inventory.Gaps(Math.Max(Oldest - 1, 0), state.Published).Select(CopyInventory.EntryName),
        .. _pugParts is [] ? [CopyInventory.PugDumpName + ".1"] : (string[])[],
    ];

    public bool IsSound(IReadOnlyList<StoredObject> parts, bool isDump, List<FoundKey> keys) =>
        SealedScript.ReadTitle(store, parts, keys, isDump, cancellation) is { } title && SealedScript.BelongsUnder(title, parts[0].Name);
}
