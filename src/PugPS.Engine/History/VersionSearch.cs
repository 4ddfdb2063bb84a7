using PugPS.Engine.Catalog;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;

namespace PugPS.Engine.History;

/// <summary>Lists versions as a stream, in the order in which they were seen.</summary>
internal sealed class VersionSearch(Instance instance)
{
    private const int FirstPage = 16;
    private const int LargestPage = 2048;

    /// <summary>Null means every retrievable version.</summary>
    public IReadOnlyList<VersionStatus>? Statuses { get; init; }

    public bool Latest { get; init; }

    public DateTimeOffset? AsOf { get; init; }

    public bool IncludeFolders { get; init; }

    /// <summary>No selectors means every path. A version that several select comes once.</summary>
    public IEnumerable<PugFileVersion> Find(IEnumerable<LocationRow> locations, IReadOnlyList<PathSelector> selectors)
    {
        var seen = new IdSet();
        return locations.SelectMany(location => selectors.Count == 0 ? Find(location, null) : selectors.SelectMany(selector => Find(location, selector))).Where(version => seen.Add(version.Id));
    }

    private IEnumerable<PugFileVersion> Find(LocationRow location, PathSelector? selector)
    {
        if ((selector is null ? FilterFor(location) : selector.Narrow(FilterFor(location), location, instance.Catalog)) is not { } filter)
        {
            return [];
        }

        // Pages start small, so that the first result comes at once.
        var size = FirstPage / 2;
        return instance.Catalog.Pages((db, after) => db.Versions(filter, after, size = Math.Min(size * 2, LargestPage)), version => version.File.Id)
            .SelectMany(page => page)
            .Where(version => selector?.Selects(location, version.File.Path) ?? true)
            .Select(version => version.Show(location, instance.Folder));
    }

    /// <summary>The newest version of each entry that a folder has had.</summary>
    public IEnumerable<FileRow> EntriesIn(LocationRow location, string folder) =>
        instance.Catalog.Read(db => db.Versions(FilterFor(location) with { Parent = folder, Latest = true, IncludeFolders = true }, 0, int.MaxValue))
            .Select(version => version.File)
            .Where(file => file.Path.Length > 0 && RelativePath.Parent(file.Path) == folder);

    /// <summary>In any state, of any host. An unknown id is an error.</summary>
    public IEnumerable<PugFileVersion> ById(IReadOnlyList<long> ids)
    {
        var found = instance.Catalog.Read(db => db.VersionsById(ids)).Show(new LocationList(instance).All, instance.Folder).ToDictionary(version => version.Id);
        foreach (var id in ids)
        {
            if (!found.TryGetValue(id, out var version))
            {
                instance.Job.Error(UnknownId(id));
            }
            else if (Statuses?.Contains(version.Status) ?? true)
            {
                yield return version;
            }
        }
    }

    /// <summary>The newest retrievable version of exactly this path.</summary>
    public long NewestId(IReadOnlyList<LocationRow> locations, string path)
    {
        var candidates = locations
            .Select(location => (Location: location, Path: path.StartsWith('/') ? RelativePath.Below(location.Path, RelativePath.Normalize(path)) : path.TrimEnd('/')))
            .Where(candidate => candidate.Path is not null)
            .SelectMany(candidate => instance.Catalog.Read(db => db.Versions(FilterFor(candidate.Location) with { Path = candidate.Path, Latest = true, IncludeFolders = true }, 0, 1)))
            .ToList();
        var newest = candidates.MaxBy(version => version.File.Began)?.File;
        return newest is null ? throw new PugException(ErrorId.VersionNotFound, $"No version of {ByteText.Quote(path)} can be restored. The path is taken literally; Get-PugFile lists what there is.", path)
            : newest.IsFolder ? throw new PugException(ErrorId.InvalidArgument, $"{ByteText.Quote(path)} is a folder. Restore-PugLocation -PathPrefix restores it with all that is in it.", path)
            : candidates.Count > 1 && !path.StartsWith('/') ? throw new PugException(ErrorId.InvalidArgument, $"Several locations have {ByteText.Quote(path)}. Choose one with -Location.", path)
            : newest.Id;
    }

    public static PugException UnknownId(long id) => new(ErrorId.VersionNotFound, $"There is no version with id {id}. Get-PugFile lists the versions and their ids.", $"{id}");

    private VersionFilter FilterFor(LocationRow location) => new(location.Id)
    {
        States = [.. (Statuses ?? [VersionStatus.Archived, VersionStatus.Deleted]).Distinct().Select(VersionView.ToState)],
        Latest = Latest,
        IncludeFolders = IncludeFolders,
        AsOf = AsOf is { } time ? UnixTime.ToNanoseconds(time) : null,
    };
}
