using PugPS.Engine.Catalog;

namespace PugPS.Engine.Content.Packed;

/// <summary>A large file spans several journal entries. After a recovery without one of them, its lost chunks look like holes, and only its hash can tell.</summary>
internal static class TornContents
{
    private const int PageSize = 1000;

    public static List<long> Find(ContentSite site)
    {
        if (!site.Catalog.Read(db => db.ReadInstance()).HasJournalGap)
        {
            return [];
        }

        using var streams = new PackedStreams(site);
        return
        [
            .. from state in (State[])[State.Archived, State.Deleted]
               from page in site.Catalog.Pages((db, after) => db.ContentsIn(state, StorageLayout.Packed, after, PageSize), content => content.Id)
               from content in page
               where (state == State.Archived || !content.IsDamaged) && content.Size > Chunker.NormalSize && HasHoles(site, content) && IsLost(streams, content)
               select content.Id,
        ];
    }

    private static bool HasHoles(ContentSite site, ContentRow content) =>
        site.Catalog.AllExtentsOf(content.Id).Sum(extent => extent.Size) < content.Size;

    private static bool IsLost(PackedStreams streams, ContentRow content)
    {
        try
        {
            using var stream = streams.Open(content);
            stream.CopyTo(Stream.Null);
            return false;
        }
        catch (ContentLostException lost)
        {
            return lost.Cause.Id == ErrorId.ContentDamaged;
        }
    }
}
