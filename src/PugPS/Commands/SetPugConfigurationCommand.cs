using PugPS.Engine.Configuration;
using PugPS.Engine.Instances;

namespace PugPS.Commands;

[Cmdlet(VerbsCommon.Set, "PugConfiguration", SupportsShouldProcess = true)]
[OutputType(typeof(PugSetting))]
public sealed class SetPugConfigurationCommand : SettingsCmdlet
{
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void ProcessRecord() => RunJobOnce(job =>
    {
        var (address, changes) = (Address, Changes);
        if (changes.IsEmpty)
        {
            throw new PugException(ErrorId.InvalidArgument, "No setting was given. Each is a parameter, as in -CompressionLevel 6; Get-PugConfiguration lists them.");
        }

        if (Confirm(address.SettingsFile, $"Set {string.Join(", ", changes.Names)}"))
        {
            new InstanceSetup(address, job).Configure(changes);
            EmitAll(PassThru ? InstanceSettings.Load(address).Describe().Where(setting => changes.Names.Contains(setting.Name)) : []);
        }
    });
}
