using PugPS.Completion;
using PugPS.Engine.Configuration;
using PugPS.Engine.History;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;
using PugPS.Hosting;

namespace PugPS.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "PugStorage")]
[OutputType(typeof(PugStorageUsage))]
public sealed class MeasurePugStorageCommand : LocationListCmdlet
{
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Depth { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ArchivedPathCompleter))]
    public string? PathPrefix { get; set; }

    [Parameter]
    public SwitchParameter AllHosts { get; set; }

    private protected override void Run(InstanceAddress address, IReadOnlyList<LocationName> names, JobContext job)
    {
        using var instance = Open(address, job, Access.ReadCatalog);
        var (list, prefix) = (new LocationList(instance), ResolvePrefix(PathPrefix));
        var locations = names.Count > 0 ? list.Resolve(names) : (AllHosts ? list.All : list.Own).Holding(prefix);
        EmitAll(new MeasureJob(instance) { Depth = Depth, PathPrefix = prefix }.Run(locations));
    }
}
