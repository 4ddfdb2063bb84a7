using PugPS.Engine.Catalog;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Content.Classic;

/// <summary>Deletes the objects of contents in state R, in the one safe order: commit, publish, delete.</summary>
internal sealed class ClassicSweeper(ContentSite site, IJobLock heldLock)
{
    private const int PageSize = 1000;

    private long Now => site.Job.NowSeconds;

    /// <summary>An upload is abandoned when its writer's lock is free, or is this job's own and the job has only begun.</summary>
    public void RetireAbandoned(bool onlyOwn)
    {
        foreach (var page in Contents(State.Uploading))
        {
            var gone = page.Select(content => content.Writer).Distinct().Where(writer => writer == heldLock.Name || (!onlyOwn && !site.Catalog.IsLocked(writer))).ToHashSet();
            site.Catalog.Write(heldLock, db => db.Put(
                ContentRow.Table,
                [
                    .. db.ById(ContentRow.Table, page.Where(content => gone.Contains(content.Writer)).Select(content => content.Id))
                        .Where(content => content.State == State.Uploading)
                        .Select(content => content with { State = State.Removing, StateTime = Now }),
                ]));
        }
    }

    public void Sweep(long? freedBy, PugHousekeepingResult tally)
    {
        foreach (var page in Contents(State.Removing))
        {
            var (contents, parts) = site.Catalog.Read(db => (db.ContentsStill(State.Removing, used: false, long.MaxValue, page.Select(content => content.Id)), db.PartsOf(page.Select(content => content.Id))));
            var partsOf = parts.Where(part => part.State != State.Expunged).ToLookup(part => part.ContentId);
            Delete([.. contents.SelectMany(content => ObjectsOf(content, [.. partsOf[content.Id]]))], [.. contents.SelectMany(content => partsOf[content.Id])], contents, tally);
        }

        foreach (var orphans in freedBy is { } time ? site.Catalog.Pages((db, after) => db.RetiredParts(time, after, PageSize), part => part.Id) : [])
        {
            Delete(orphans.ConvertAll(part => new StoredObject(part.Name(), part.Size)), orphans, [], tally);
        }
    }

    /// <summary>An upload that never finished has objects that no row names; they are found by counting up.</summary>
    private IEnumerable<StoredObject> ObjectsOf(ContentRow content, List<PartRow> parts)
    {
        var objects = parts.ConvertAll(part => new StoredObject(part.Name(), part.Size));
        var isUnfinished = parts.Count == 0 || content.UploadSize != parts.Sum(part => part.Size);
        for (var number = parts.Count + 1; isUnfinished && site.Store.SizeOf(ClassicObjects.Name(content.Id, number), site.Job.Cancellation) is { } size; number++)
        {
            objects.Add(new StoredObject(ClassicObjects.Name(content.Id, number), size));
        }

        // Last first, so that after a kill the count still reaches all that is left.
        return objects.DistinctBy(stored => stored.Name).Reverse();
    }

    private void Delete(List<StoredObject> objects, List<PartRow> parts, List<ContentRow> contents, PugHousekeepingResult tally)
    {
        site.Copy.Publish();
        site.Store.Delete(objects.ConvertAll(stored => stored.Name), site.Job.Cancellation);
        site.Catalog.Write(heldLock, db =>
        {
            db.Put(PartRow.Table, parts.ConvertAll(part => part with { State = State.Expunged, StateTime = Now }));
            db.Put(ContentRow.Table, contents.ConvertAll(content => content with { State = State.Expunged, StateTime = Now, Writer = "" }));
        });
        tally.ObjectsDeleted += objects.Count;
        tally.BytesFreed += objects.Sum(stored => stored.Size);
    }

    private IEnumerable<List<ContentRow>> Contents(State state) =>
        site.Catalog.Pages((db, after) => db.ContentsIn(state, StorageLayout.Classic, after, PageSize), content => content.Id);
}
