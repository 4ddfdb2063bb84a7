using PugPS.Engine.Storage.Folder;

namespace PugPS.Engine.Storage;

internal static class ObjectStores
{
    /// <summary>Cheap: no file, program, server or AWS assembly is touched before the store's first call.</summary>
    public static IObjectStore Open(StoreOptions options) => Open(options, StoreTimeouts.Default);

    public static IObjectStore Open(StoreOptions options, StoreTimeouts timeouts)
    {
        IStoreBackend backend = options.Kind switch
        {
            StoreKind.Folder => new FolderBackend(options.Target, options.NamePrefix),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Kind, "Unknown kind of store."),
        };
        return new RetryingStore(backend, options.NamePrefix, new Throttle(options.BandwidthLimit), timeouts);
    }
}
