using System.Net;
using PugPS.Engine.Configuration;
using PugPS.Engine.Instances;

namespace PugPS.Engine.Recovery;

/// <summary>Recovery from a kit, whose settings lie under those that the user gives.</summary>
internal sealed class KitRecovery(RecoveryKit kit, InstanceAddress address, JobContext job, Connectors? connectors = null)
{
    public bool AllowJournalGap { get; init; }

    public PugDatabaseRestoreResult Run(SettingChanges given, IReadOnlyList<string> keyPaths)
    {
        var changes = given;
        if (InstanceSettings.Load(address).IsConfigured)
        {
            // An old kit may lead to an old copy of the store.
            job.Warning($"The instance has settings of its own in {ByteText.Quote(address.SettingsFile)}, so only the kit's keys are used.");
        }
        else
        {
            changes = Merge(given.ToLayer());
        }

        try
        {
            return new RecoveryJob(address, job, connectors) { AllowJournalGap = AllowJournalGap, Kit = kit }.Run(changes, keyPaths);
        }
        catch (PugException error) when (Hint(error, given) is { } hint)
        {
            throw new PugException(error.Id, $"{error.Message} {hint}", error.Target, error);
        }
    }

    private string? Hint(PugException error, SettingChanges given) => error.Id switch
    {
        ErrorId.CatalogUnavailable or ErrorId.CatalogAccessDenied when kit.Settings[SettingTable.Database] is not null && !given.Names.Contains(SettingTable.Database.Name) =>
            "If the kit's database is gone, -Database names another, and -Database '' recovers into SQLite.",
        ErrorId.WrongKey or ErrorId.JournalGap => FormattableString.Invariant($"The kit is of {kit.Created.ToLocalTime():yyyy-MM-dd}, and lacks any key that was made since."),
        _ => null,
    };

    private SettingChanges Merge(SettingLayer given)
    {
        var merged = kit.Settings.With(given);
        var database = merged[SettingTable.Database] is { } text ? DatabaseAddress.Parse(text) : null;
        var isForThisUser = database is not null && (database.User ?? (merged[SettingTable.DatabaseCredential] as NetworkCredential)?.UserName) == (merged[SettingTable.DatabaseCredential] as NetworkCredential)?.UserName;
        if (!isForThisUser)
        {
            merged[SettingTable.DatabaseCredential] = given[SettingTable.DatabaseCredential];
        }

        if (database is not null && kit.Certificate is not null && !given.Settings.Contains(SettingTable.DatabaseCertificate))
        {
            merged[SettingTable.DatabaseCertificate] = PlaceCertificate(kit.Certificate);
        }

        var changes = new SettingChanges();
        foreach (var setting in merged.Settings)
        {
            changes.Set(setting.Name, merged[setting]);
        }

        return changes;
    }

    private string PlaceCertificate(byte[] certificate)
    {
        try
        {
            PrivateFile.EnsureFolder(address.Folder);
            return PrivateFile.Replace(address.CertificateFile, file =>
            {
                file.Write(certificate);
                return address.CertificateFile;
            });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PugException(ErrorId.TargetUnwritable, $"Cannot write {ByteText.Quote(address.CertificateFile)}: {error.Message} Choose another folder with -Instance.", address.CertificateFile, error);
        }
    }
}
