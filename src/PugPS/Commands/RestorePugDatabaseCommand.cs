using PugPS.Engine.Recovery;

namespace PugPS.Commands;

[Cmdlet(VerbsData.Restore, "PugDatabase", SupportsShouldProcess = true)]
[OutputType(typeof(PugDatabaseRestoreResult))]
public sealed class RestorePugDatabaseCommand : SettingsCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? KeyFile { get; set; }

    [Parameter]
    public SwitchParameter AllowJournalGap { get; set; }

    protected override void ProcessRecord() => RunJob(job =>
    {
        var (address, changes) = (Address, Changes);
        if (Confirm(address.Folder, "Rebuild the catalog from its copy in the store"))
        {
            Emit(new RecoveryJob(address, job) { AllowJournalGap = AllowJournalGap }.Run(changes, Array.ConvertAll(KeyFile ?? [], ResolveFolder)));
        }
    });
}
