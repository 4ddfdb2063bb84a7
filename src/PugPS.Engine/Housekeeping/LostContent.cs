using PugPS.Engine.Catalog;
using PugPS.Engine.FileSystem;
using PugPS.Engine.Instances;

namespace PugPS.Engine.Housekeeping;

/// <summary>Sets up current files whose content is damaged or gone to be archived again.</summary>
internal static class LostContent
{
    /// <summary>Returns how many files it queued.</summary>
    public static long Requeue(Instance instance, IJobLock heldLock, LooseEnds looseEnds) =>
        looseEnds.FilesWithLostContent().Sum(ids => instance.Catalog.Write(heldLock, db =>
        {
            var now = instance.Job.NowSeconds;
            var files = db.ById(FileRow.Table, ids).FindAll(file => file.IsRetrievable);
            var contents = db.ById(ContentRow.Table, files.Select(file => file.ContentId)).Where(content => content.IsStored).ToDictionary(content => content.Id);
            var queued = new List<FileRow>();
            foreach (var lost in files.Where(file => file.State == State.Archived && contents.GetValueOrDefault(file.ContentId) is not { IsDamaged: false }).GroupBy(file => file.LocationId))
            {
                // The new row marks no change on disk, so it has no span, and it is due at once.
                var current = db.CurrentAt(lost.Key, lost.Select(file => file.Path));
                queued.AddRange(lost
                    .Where(file => current.GetValueOrDefault(file.Path)?.Pending is null && (!file.IsOnlyCopy || IsBackOnDisk(db, file)))
                    .Select(file => file.Reopened(db.NewId(FileRow.Table), moment: 0, now) with { StateTime = 0, Marks = file.Marks & ~FileMarks.OnlyCopy }));
            }

            db.PutLocal(FileRow.Table, queued);

            // A damaged version is kept, since the file on disk or a mended store may still heal it. One with no content at all is past help,
            // but an only copy stays to be reported.
            db.Put(FileRow.Table, [.. files.Where(file => !contents.ContainsKey(file.ContentId) && !file.IsOnlyCopy).Select(file => file.Expunged(now))]);
            return queued.Count;
        }));

    private static bool IsBackOnDisk(CatalogReader db, FileRow file) =>
        db.ById(LocationRow.Table, [file.LocationId]) is [var location] && FileStatus.OfPath(location.FullName(file.Path)) is not null;
}
