using PugPS.Engine.Catalog;
using PugPS.Engine.Keys;

namespace PugPS.Engine.Content;

/// <summary>The stored contents that have some given hashes, sorted into those a new file may link to and those it must replace.</summary>
internal sealed class ContentIndex
{
    private readonly Dictionary<Hash256, ContentRow> _usable = [];
    private readonly ILookup<Hash256, ContentRow> _unusable;

    /// <param name="keys">Null if no key is missing, which spares a query.</param>
    public ContentIndex(CatalogReader db, IEnumerable<Hash256> hashes, KeyRing? keys)
    {
        var found = db.ContentsWith(hashes);
        var needs = keys is null ? null : db.KeysOf(found);
        var byUse = found.ToLookup(content => !content.IsDamaged && (needs is null || needs[content.Id].All(keys!.Has)));
        foreach (var content in byUse[true].OrderBy(content => content.State != State.Archived))
        {
            _usable.TryAdd(content.Sha256, content);
        }

        _unusable = byUse[false].ToLookup(content => content.Sha256);
    }

    public bool CanLink(Hash256 hash) => _usable.ContainsKey(hash);

    /// <summary>The content's id, or zero. One that was waiting for removal returns to A.</summary>
    public long Link(CatalogWriter db, Hash256 hash, long now)
    {
        if (!_usable.TryGetValue(hash, out var content))
        {
            return 0;
        }

        if (content.State != State.Archived)
        {
            db.Put(ContentRow.Table, _usable[hash] = content with { State = State.Archived, StateTime = now });
        }

        return content.Id;
    }

    /// <summary>Takes note of a new row. Every version of a damaged or locked-away twin moves to it, and so is healed.</summary>
    public void Add(CatalogWriter db, ContentRow content, long now)
    {
        _usable[content.Sha256] = content;
        foreach (var twin in _unusable[content.Sha256])
        {
            Supersede(db, twin, content.Id, now);
        }
    }

    public static void Supersede(CatalogWriter db, ContentRow old, long newId, long now)
    {
        db.Put(FileRow.Table, [.. db.VersionsUsing([old.Id]).Select(version => version.File with { ContentId = newId })]);
        db.Put(ContentRow.Table, old with { State = State.Deleted, StateTime = now });
    }
}
