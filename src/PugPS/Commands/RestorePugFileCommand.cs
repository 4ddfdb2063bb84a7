using System.Globalization;
using PugPS.Engine.Configuration;
using PugPS.Engine.History;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;
using PugPS.Engine.Restoring;
using PugPS.Hosting;

namespace PugPS.Commands;

[Cmdlet(VerbsData.Restore, "PugFile", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PugRestoreResult))]
public sealed class RestorePugFileCommand : InstanceCmdlet
{
    private readonly OrderedDictionary<string, Batch> _byInstance = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Id))]
    public long[] Id { get; set; } = [];

    [Parameter(Position = 0, Mandatory = true, ParameterSetName = nameof(Path))]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [ValidateNotNull]
    [LocationArgument]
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
            BatchOf(Instance).Ids.Add(id);
        }

        foreach (var item in InputObject)
        {
            var (id, instance) = item.BaseObject is PugFileVersion version ? (version.Id, version.Instance) : OnPipeline(() => Recognise(item));
            BatchOf(Instance ?? instance).Ids.Add(id);
        }

        if (Path.Length > 0)
        {
            BatchOf(Instance ?? Location?.Instance).Locations.AddRange(Location is null ? [] : [NameOf(Location)]);
        }
    }

    protected override void EndProcessing()
    {
        foreach (var (address, ids, names) in _byInstance.Values)
        {
            RunJob(job =>
            {
                using var instance = Open(address, job, Access.ReadContent);
                var locations = new LocationList(instance).Resolve(names);
                var search = new VersionSearch(instance) { AsOf = AsOf?.Value };
                var options = new RestoreOptions { Destination = Destination is null ? null : ResolvePath(Destination), Force = Force, Confirm = Confirm, IsPreview = IsPreview };
                EmitAll(new RestoreJob(instance, options).RestoreVersions(ids.InOrder().Concat(Path.Select(path => search.NewestId(locations, ResolveArchivedPath(path))))));
            });
        }
    }

    // A version that went through Export-Csv or Select-Object will do, but not a location or a key, whose Id means something else.
    private static (long Id, string? Instance) Recognise(PSObject item) =>
        item.BaseObject is PSCustomObject
        && (item.Properties["ScanFrequency"] ?? item.Properties["Fingerprint"]) is null
        && item.Properties["Path"]?.Value?.ToString() is not ['/', ..]
        && long.TryParse(item.Properties["Id"]?.Value?.ToString(), NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? (id, item.Properties["Instance"]?.Value?.ToString())
            : throw new PugException(ErrorId.InvalidArgument, $"Restore-PugFile takes versions from Get-PugFile, and {ByteText.Quote(item.ToString())} is none. Name a file with -Path, or a version with -Id.");

    // Keyed by the text, so that a million piped versions resolve their folder once.
    private Batch BatchOf(string? instance) =>
        _byInstance.TryGetValue(instance ?? "", out var batch) ? batch : _byInstance[instance ?? ""] = new Batch(AddressOf(instance), new IdSet(), []);

    private sealed record Batch(InstanceAddress Address, IdSet Ids, List<LocationName> Locations);
}
