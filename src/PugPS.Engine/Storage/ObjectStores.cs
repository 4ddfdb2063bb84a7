using PugPS.Engine.Storage.Folder;
using PugPS.Engine.Storage.Rclone;
using PugPS.Engine.Storage.S3;

namespace PugPS.Engine.Storage;

internal static class ObjectStores
{
    /// <summary>Cheap: no file, program, server or AWS assembly is touched before the store's first call.</summary>
    public static IObjectStore Open(StoreOptions options) => Open(options, StoreTimeouts.Default);

    public static IObjectStore Open(StoreOptions options, StoreTimeouts timeouts, string rcloneProgram = "rclone")
    {
        return options.Kind switch
        {
            StoreKind.Folder => Wrap(options.Target, () => new FolderBackend(options.Target, options.NamePrefix)),
            StoreKind.S3 => Wrap(DescribeBucket(options), () => new S3Backend(options)),
            StoreKind.Rclone => Wrap(RcloneRemote.Describe(options.Target), () => new RcloneBackend(new(rcloneProgram, options.Target), options.NamePrefix)),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Kind, "Unknown kind of store."),
        };

        // The runtime loads an assembly when it compiles a method that names one of its types, so each kind has its own lambda.
        RetryingStore Wrap(string description, Func<IStoreBackend> backend) =>
            new(description, new(backend), options.NamePrefix, new Throttle(options.BandwidthLimit), timeouts);
    }

    // Authority leaves out a password written into the endpoint.
    private static string DescribeBucket(StoreOptions options) =>
        options.Endpoint is { } endpoint ? $"s3://{options.Target} at {endpoint.Scheme}://{endpoint.Authority}" : $"s3://{options.Target}";
}
