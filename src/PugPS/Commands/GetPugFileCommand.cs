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
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Id))]
    public long[] Id { get; set; } = [];

    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(LiteralPath))]
    [ValidateNotNullOrEmpty]
    [LocationArgument]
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
        var byKind = (Location ?? []).ToLookup(name => name.IsFileSystemItem && MyInvocation.ExpectingInput);
        _pipedItems.AddRange(byKind[true].Select(item => item.Path!));
        return Names(byKind[false]);
    }

    private protected override void Run(InstanceAddress address, IReadOnlyList<LocationName> names, JobContext job)
    {
        List<PathSelector> selectors =
        [
            .. (Path ?? []).Select(path => Wildcards.Parse(path, IsLocalPath(path) ? ResolvePath : null)),
            .. LiteralPath.Select(ResolveArchivedPath).Concat(_pipedItems).Select(path => new PathSelector(path)),
        ];
        using var instance = Open(address, job, Access.ReadCatalog);
        var search = new VersionSearch(instance) { Statuses = Status, Latest = Latest, AsOf = AsOf?.Value, IncludeFolders = IncludeDirectory };
        EmitAll(Id.Length > 0 ? search.ById(Id) : search.Find(new LocationList(instance).Resolve(names), selectors));
    }
}
