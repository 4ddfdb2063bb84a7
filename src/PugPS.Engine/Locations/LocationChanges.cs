using PugPS.Engine.Catalog;
using PugPS.Engine.Discovery;

namespace PugPS.Engine.Locations;

/// <summary>New values for a location; null leaves one as it is.</summary>
internal sealed record LocationChanges
{
    public string? Path { get; init; }

    public string? HostName { get; init; }

    public long? ScanFrequency { get; init; }

    public long? ArchiveDelay { get; init; }

    public long? ExpungeDelay { get; init; }

    public long? MaxVersions { get; init; }

    public string[]? FileExclude { get; init; }

    public string[]? PathExclude { get; init; }

    public bool? OneFileSystem { get; init; }

    public bool ResumeExpiry { get; init; }

    public bool AbandonRestore { get; init; }

    public void CheckPatterns() => _ = new ExcludeRules(FileExclude ?? [], PathExclude ?? []);

    public LocationRow ApplyTo(LocationRow location) => location with
    {
        Path = Path ?? location.Path,
        Host = HostName ?? location.Host,
        ScanFrequency = ScanFrequency ?? location.ScanFrequency,
        ArchiveDelay = ArchiveDelay ?? location.ArchiveDelay,
        ExpungeDelay = ExpungeDelay ?? location.ExpungeDelay,
        MaxVersions = MaxVersions ?? location.MaxVersions,
        FileExclude = FileExclude is null ? location.FileExclude : ExcludeList.Format(FileExclude),
        PathExclude = PathExclude is null ? location.PathExclude : ExcludeList.Format(PathExclude),
        OneFileSystem = OneFileSystem ?? location.OneFileSystem,
        IsRemoved = location.IsRemoved && ScanFrequency is null or 0,
        ExpiryHold = ResumeExpiry ? "" : location.ExpiryHold,
        UnfinishedRestore = AbandonRestore ? "" : location.UnfinishedRestore,
    };
}
