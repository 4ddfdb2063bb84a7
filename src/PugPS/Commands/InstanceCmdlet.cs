using PugPS.Engine.Configuration;

namespace PugPS.Commands;

/// <summary>A cmdlet that works on one instance.</summary>
public abstract class InstanceCmdlet : PugCmdlet
{
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ValidateNotNullOrEmpty]
    public string? Instance { get; set; }

    /// <summary>Resolved at each use, since every piped object may name another instance.</summary>
    private protected InstanceAddress Address => OnPipeline(() =>
    {
        // Like -Instance, a relative PUG_HOME goes by PowerShell's location and not the process's folder.
        var folder = Instance ?? Variables.GetValueOrDefault(InstanceAddress.HomeVariable)?.TrimEnd('\r', '\n');
        return InstanceAddress.Resolve(string.IsNullOrEmpty(folder) ? null : ResolvePath(folder), Variables);
    });
}
