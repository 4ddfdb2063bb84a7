using PugPS.Completion;
using PugPS.Engine.Configuration;
using PugPS.Engine.Instances;
using PugPS.Engine.Locations;
using PugPS.Engine.Restoring;
using PugPS.Hosting;

namespace PugPS.Commands;

[Cmdlet(VerbsData.Restore, "PugLocation", SupportsShouldProcess = true, DefaultParameterSetName = nameof(AsOf))]
[OutputType(typeof(PugRestoreResult))]
public sealed class RestorePugLocationCommand : LocationListCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ArchivedPathCompleter))]
    public string? PathPrefix { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Destination { get; set; }

    [Parameter(ParameterSetName = nameof(AsOf))]
    [ValidateNotNull]
    public PugTime? AsOf { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Since))]
    public PugTime? Since { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter Mirror { get; set; }

    [Parameter]
    public SwitchParameter AllowEmpty { get; set; }

    [Parameter]
    public SwitchParameter DiscardPending { get; set; }

    [Parameter]
    public SwitchParameter AllowProtectedPath { get; set; }

    [Parameter]
    public SwitchParameter AllowOtherOwner { get; set; }

    [Parameter]
    public SwitchParameter CrossMounts { get; set; }

    private protected override void Run(InstanceAddress address, IReadOnlyList<LocationName> names, JobContext job)
    {
        var valves = new MirrorOptions { AllowEmpty = AllowEmpty, DiscardPending = DiscardPending, AllowProtectedPath = AllowProtectedPath, AllowOtherOwner = AllowOtherOwner, CrossMounts = CrossMounts };
        if (!Mirror && valves != new MirrorOptions())
        {
            throw new PugException(ErrorId.InvalidArgument, "-AllowEmpty, -DiscardPending, -AllowProtectedPath, -AllowOtherOwner and -CrossMounts belong to -Mirror. Add it, or leave them out.");
        }

        using var instance = Open(address, job, Access.ReadContent);
        var options = new RestoreOptions
        {
            Destination = Destination is null ? null : ResolvePath(Destination),
            Force = Force,
            Mirror = Mirror ? valves : null,
            Confirm = Mirror ? (target, action) => OnPipeline(() => HighImpact.Confirm(this, target, action)) : Confirm,
            IsPreview = IsPreview,
        };
        var locations = new LocationList(instance).Resolve(names).FindAll(location => names.Count > 0 || !location.IsRemoved);
        EmitAll(new RestoreJob(instance, options).RestoreLocations(locations, ResolvePrefix(PathPrefix), AsOf?.Value, Since?.Value));
    }
}
