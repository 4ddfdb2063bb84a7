using PugPS.Engine.Catalog;
using PugPS.Engine.Configuration;
using PugPS.Engine.Content;
using PugPS.Engine.Content.Packed;
using PugPS.Engine.Journal;
using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Instances;

/// <summary>An instance's parts, put together for one command. None of them is touched until a job needs it.</summary>
internal sealed class Instance : IDisposable
{
    /// <param name="moreKeyPaths">Key files that the user named and that are not in the instance yet.</param>
    public Instance(InstanceSettings settings, JobContext job, Connectors? connectors = null, IEnumerable<string>? moreKeyPaths = null)
    {
        connectors ??= Connectors.Real;
        (Settings, Job) = (settings, job);
        Catalog = new CatalogDatabase(connectors.Catalog(settings.Catalog, job.Cancellation), settings.Catalog.ToString()!, job.Cancellation);
        Store = connectors.Store(settings.Store);
        Keys = new KeyRing(Catalog, [settings.Address.KeyFolder, .. settings.KeyPath, .. moreKeyPaths ?? []], settings.DatabaseArchiveKey);
        Copy = new CatalogCopy(Catalog, Store, Keys, settings.PartSize, job);
        var site = new ContentSite(Catalog, Store, Keys, Copy, job, settings.PartSize, settings.CompressionLevel, settings.TempStorage) { AfterCompression = connectors.AfterCompression };
        Layouts = [new PackedLayout(site)];
    }

    public InstanceSettings Settings { get; }

    public JobContext Job { get; }

    public CatalogDatabase Catalog { get; }

    public IObjectStore Store { get; }

    public KeyRing Keys { get; }

    public CatalogCopy Copy { get; }

    public IReadOnlyList<IContentLayout> Layouts { get; }

    public string Folder => Settings.Address.Folder;

    /// <summary>The folders that no scan enters: they hold the keys and the backup itself.</summary>
    public string[] OwnFolders => OwnFoldersOf(Settings);

    public static string[] OwnFoldersOf(InstanceSettings settings) =>
        settings.Store.Kind == StoreKind.Folder ? [settings.Address.Folder, settings.Store.Target] : [settings.Address.Folder];

    /// <summary>Opens an instance that exists.</summary>
    public static Instance Open(InstanceAddress address, JobContext job, Connectors? connectors = null)
    {
        var instance = new Instance(InstanceSettings.Load(address), job, connectors);
        try
        {
            _ = instance.Catalog.FindInstance() ?? throw NotFound(instance.Settings);
            return instance;
        }
        catch
        {
            instance.Dispose();
            throw;
        }
    }

    public static PugException NotFound(InstanceSettings settings) => new(
        ErrorId.InstanceNotFound,
        settings.HasFile || settings.Catalog is MySqlOptions
            ? $"The instance at {ByteText.Quote(settings.Address.Folder)} has no catalog in {settings.Catalog}. Restore-PugDatabase rebuilds it from the store; Initialize-PugInstance starts a new one."
            : $"There is no instance at {ByteText.Quote(settings.Address.Folder)}. Check -Instance and PUG_HOME, or make one with Backup-PugLocation or Initialize-PugInstance.",
        settings.Address.Folder);

    public IContentLayout LayoutOf(StorageLayout layout) =>
        Layouts.FirstOrDefault(candidate => candidate.Layout == layout)
        ?? throw new PugException(ErrorId.InvalidSetting, $"This PugPS does not have the {layout} layout. Set Layout to Packed.", "Layout");

    /// <summary>Takes a job's lock, or warns that its twin is running and returns null.</summary>
    public IJobLock? LockOrWarn(string name, string job)
    {
        var taken = Catalog.TryLock(name);
        if (taken is null)
        {
            Job.Warning($"{job} is already running, so this one did nothing.");
        }

        return taken;
    }

    public void Dispose()
    {
        Store.Dispose();
        Catalog.Dispose();
    }
}
