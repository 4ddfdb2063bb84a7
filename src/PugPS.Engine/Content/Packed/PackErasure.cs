using PugPS.Engine.Catalog;

namespace PugPS.Engine.Content.Packed;

/// <summary>Marks the packs that hold bytes which must leave the store. Housekeeping then rewrites and deletes them.</summary>
internal static class PackErasure
{
    private const int PageSize = 200;

    /// <summary>Call before the contents' extents are deleted. An earlier rewrite may have left their bytes in a pack that no extent names.</summary>
    public static void MarkPacksOf(CatalogWriter db, List<long> contentIds)
    {
        if (db.PacksHolding(contentIds) is [_, ..] packs)
        {
            Mark(db, packs.Concat(db.CopiedPacks()));
        }
    }

    /// <summary>For bytes whose extents are gone, and which may be in any pack that holds more than its extents name.</summary>
    public static void MarkPacksWithDeadBytes(CatalogWriter db)
    {
        Mark(db, db.CopiedPacks());
        for (var after = 0L; db.PacksIn(State.Archived, after, PageSize) is [.., var last] page; after = last.Id)
        {
            Mark(db, db.UsageOf(page).Where(usage => usage.LiveBytes < usage.PlainBytes).Select(usage => usage.Pack.Id));
        }
    }

    public static void Mark(CatalogWriter db, IEnumerable<long> packIds) =>
        db.Put(PackRow.Table, [.. db.ById(PackRow.Table, packIds).Where(pack => !pack.MustBeErased).Select(pack => pack with { MustBeErased = true })]);
}
