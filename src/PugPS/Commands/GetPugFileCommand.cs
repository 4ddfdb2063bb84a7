using PugPS.Completion;
using PugPS.Drive;
using PugPS.Engine.Configuration;
using PugPS.Engine.History;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;
using PugPS.Hosting;

namespace PugPS.Commands;

[Cmdlet(VerbsCommon.Get, "PugFile", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PugFileVersion))]
public sealed class GetPugFileCommand : LocationCmdlet
{
    private readonly List<string> _pipedItems = [];

    [Parameter(Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ArchivedWildcardCompleter))]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [ArgumentCompleter(typeof(ArchivedPathCompleter))]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Id))]
    public long[] Id { get; set; } = [];

    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(LiteralPath))]
    [ValidateNotNullOrEmpty]
    [LocationArgument]
    [ArgumentCompleter(typeof(LocationCompleter))]
    public PugLocationName[]? Location { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public VersionStatus[]? Status { get; set; }

    [Parameter(ParameterSetName = nameof(Path))]
    [Parameter(ParameterSetName = nameof(LiteralPath))]
    public SwitchParameter Latest { get; set; }

    [Parameter(ParameterSetName = nameof(Path))]
    [Parameter(ParameterSetName = nameof(LiteralPath))]
    [ValidateNotNull]
    public PugTime? AsOf { get; set; }

    [Parameter(ParameterSetName = nameof(Path))]
    [Parameter(ParameterSetName = nameof(LiteralPath))]
    public SwitchParameter IncludeDirectory { get; set; }

    // What comes from Get-ChildItem asks for its own history, and is no location.
    private protected override IEnumerable<LocationName> GivenLocations()
    {
        var byKind = (Location ?? []).ToLookup(name => MyInvocation.ExpectingInput && (name.IsFileSystemItem || IsOnNamedDrive(name.Path)));
        _pipedItems.AddRange(byKind[true].Select(item => item.Path!));
        return Names(byKind[false]);
    }

    private protected override void Run(InstanceAddress address, IReadOnlyList<LocationName> names, JobContext job)
    {
        var typed = (Path ?? []).Select(path => (Text: path, IsPattern: true)).Concat(LiteralPath.Concat(_pipedItems).Select(path => (Text: path, IsPattern: false)));
        var byDrive = OnPipeline(() => typed.Select(path => Parse(path.Text, path.IsPattern, mayBeOnDrive: names.Count == 0)).ToLookup(found => found.Drive, found => found.Selector));
        foreach (var selectors in byDrive.Where(group => group.Key is not null))
        {
            using var ofDrive = Open(selectors.Key!.Address, job, Access.ReadCatalog);
            EmitAll(SearchIn(ofDrive).Find([selectors.Key.Row], [.. selectors]));
        }

        if (byDrive.Count == 0 || byDrive.Contains(null))
        {
            using var instance = Open(address, job, Access.ReadCatalog);
            EmitAll(Id.Length > 0 ? SearchIn(instance).ById(Id) : SearchIn(instance).Find(new LocationList(instance).Resolve(names), [.. byDrive[null]]));
        }
    }

    private VersionSearch SearchIn(Engine.Instances.Instance instance) => new(instance) { Statuses = Status, Latest = Latest, AsOf = AsOf?.Value, IncludeFolders = IncludeDirectory };

    private bool IsOnNamedDrive(string? path) => path?.Split(':', 2) is [var name, _] && SessionState.Drive.GetAll().Any(drive => drive is PugDriveInfo && drive.Name == name);

    private (PugDriveInfo? Drive, PathSelector Selector) Parse(string path, bool isPattern, bool mayBeOnDrive)
    {
        var drive = mayBeOnDrive ? DrivePath.FromUser(path, SessionState)?.Drive : null;
        path = drive is not null && path.Split(':', 2) is [var name, not ['/', ..] and var rest] && name.Equals(drive.Name, StringComparison.OrdinalIgnoreCase) ? $"{name}:./{rest}" : path;
        Func<string, string>? resolve = drive is not null ? OnDrive : IsLocalPath(path) ? ResolvePath : null;
        return (drive, isPattern ? Wildcards.Parse(path, resolve) : new PathSelector(resolve?.Invoke(path) ?? path));

        // The text before a wildcard is a folder, and keeps its slash.
        string OnDrive(string start)
        {
            var found = DrivePath.FromUser(start.Length > 0 ? start : ".", SessionState)!.Path;
            return found.Length > 0 && (start is "" or [.., '/']) ? found + "/" : found;
        }
    }
}
