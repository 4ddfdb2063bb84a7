using PugPS.Engine.Configuration;
using PugPS.Engine.History;
using PugPS.Engine.Locations;
using PugPS.Engine.Restoring;

namespace PugPS.Commands;

[Cmdlet(VerbsData.Restore, "PugFile", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PugRestoreResult))]
public sealed class RestorePugFileCommand : InstanceCmdlet
{
    private readonly OrderedDictionary<string, (InstanceAddress Address, IdSet Ids)> _byInstance = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Id))]
    public long[] Id { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = nameof(Path))]
    [ValidateNotNull]
    public PugLocationName? Location { get; set; }

    [Parameter(ParameterSetName = nameof(Path))]
    [ValidateNotNull]
    public PugTime? AsOf { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Destination { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    protected override void ProcessRecord()
    {
        foreach (var id in Id)
        {
            IdsOf(Instance).Add(id);
        }

        // An object that went through Export-Csv or Select-Object will do, but not a location, whose Id means something else.
        foreach (var item in InputObject)
        {
            var version = item.BaseObject as PugFileVersion;
            IdsOf(MyInvocation.ExpectingInput ? Instance : Instance ?? version?.Instance).Add(version?.Id ?? OnPipeline(() =>
                item.BaseObject is PSCustomObject && item.Properties["ScanFrequency"] is null && LanguagePrimitives.TryConvertTo<long>(item.Properties["Id"]?.Value ?? "none", out var id)
                    ? id
                    : throw new PugException(ErrorId.InvalidArgument, $"Restore-PugFile takes versions from Get-PugFile, and {ByteText.Quote(item.ToString())} is none. Name a file with -Path, or a version with -Id.")));
        }

        if (Path.Length > 0)
        {
            IdsOf(Instance);
        }
    }

    protected override void EndProcessing()
    {
        foreach (var (address, ids) in _byInstance.Values)
        {
            RunJob(job =>
            {
                using var instance = Engine.Instances.Instance.Open(address, job);
                var locations = new LocationList(instance).Resolve(Location is null ? [] : [NameOf(Location)]);
                var search = new VersionSearch(instance) { AsOf = AsOf?.Value };
                var options = new RestoreOptions { Destination = Destination is null ? null : ResolvePath(Destination), Force = Force, Confirm = Confirm, IsPreview = IsPreview };
                EmitAll(new RestoreJob(instance, options).RestoreVersions(ids.InOrder().Concat(Path.Select(path => search.NewestId(locations, ResolveArchivedPath(path))))));
            });
        }
    }

    // Keyed by the text, so that a million piped versions resolve their folder once.
    private IdSet IdsOf(string? instance)
    {
        if (!_byInstance.TryGetValue(instance ?? "", out var batch))
        {
            batch = _byInstance[instance ?? ""] = (AddressOf(instance), new IdSet());
        }

        return batch.Ids;
    }
}
