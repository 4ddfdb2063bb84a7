using PugPS.Completion;
using PugPS.Engine.Configuration;
using PugPS.Engine.History;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;
using PugPS.Hosting;

namespace PugPS.Commands;

[Cmdlet(VerbsData.Compare, "PugLocation", DefaultParameterSetName = Disk)]
[OutputType(typeof(PugDifference))]
public sealed class ComparePugLocationCommand : LocationListCmdlet
{
    private const string Disk = "Disk";
    private const string Times = "Times";

    [Parameter(ParameterSetName = Disk)]
    [Parameter(Mandatory = true, ParameterSetName = Times)]
    [ValidateNotNull]
    public PugTime? From { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = Times)]
    public PugTime? To { get; set; }

    [Parameter(ParameterSetName = Disk)]
    public SwitchParameter Content { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ArchivedPathCompleter))]
    public string? PathPrefix { get; set; }

    [Parameter]
    public SwitchParameter IncludeDirectory { get; set; }

    private protected override void Run(InstanceAddress address, IReadOnlyList<LocationName> names, JobContext job)
    {
        using var instance = Open(address, job, Access.ReadCatalog);
        var (list, prefix) = (new LocationList(instance), ResolvePrefix(PathPrefix));
        var locations = To is null || names.Count == 0 ? list.ResolveOwn(names) : list.Resolve(names);
        var compare = new CompareJob(instance) { From = From?.Value, To = To?.Value, ReadContent = Content, IncludeFolders = IncludeDirectory, PathPrefix = prefix };
        foreach (var location in names.Count > 0 ? locations : locations.FindAll(location => !location.IsRemoved).Holding(prefix))
        {
            compare.Run(location, Emit);
        }
    }
}
