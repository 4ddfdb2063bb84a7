using PugPS.Engine.Catalog;
using PugPS.Engine.Journal;
using PugPS.Engine.Keys;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Content;

/// <summary>One way of turning bytes into objects and back. Versions, retention and the states of a content are not its business.</summary>
internal interface IContentLayout
{
    StorageLayout Layout { get; }

    /// <summary>
    /// Stores what is new among the sources, and has the consumer record every source, in order and in batches,
    /// once its content is durable. Returns the bytes that it added to the store.
    /// </summary>
    long Write(IEnumerable<ContentSource> sources, IContentConsumer consumer, int workers);

    IContentReader OpenReader();

    /// <summary>Retires what killed jobs left half uploaded.</summary>
    void RetireAbandoned(IJobLock heldLock);

    /// <summary>Takes contents from R to X, and deletes the objects that nothing needs any more.</summary>
    /// <param name="freedBy">Objects that were set aside by this time are due; null if none is.</param>
    void Sweep(IJobLock heldLock, long? freedBy, PugHousekeepingResult tally);

    /// <summary>Rearranges what is stored so that a later sweep can free more.</summary>
    void Compact(IJobLock heldLock, PugHousekeepingResult tally);

    IContentAuditor OpenAuditor(Findings findings);
}

/// <summary>What a layout works with.</summary>
internal sealed record ContentSite(
    CatalogDatabase Catalog, IObjectStore Store, KeyRing Keys, CatalogCopy Copy, JobContext Job, int PartSize, int CompressionLevel, string TempFolder)
{
    /// <summary>Enough to hide a distant store's latency.</summary>
    public const int Transfers = 4;

    /// <summary>Each worker holds some 20 MiB, so a large machine is not used in full unless asked.</summary>
    public static int DefaultWorkers => Math.Clamp(Environment.ProcessorCount, 2, 8);

    /// <summary>Lets a test spoil compressed bytes, as a faulty compressor or memory would.</summary>
    public Action<Memory<byte>>? AfterCompression { get; init; }

    public static PugException Lost(string objectName, string cause) => new(
        ErrorId.ContentDamaged,
        $"the object {objectName} {cause}. Test-PugHarmony -ReadData -Repair names every file affected, and has those that are still on disk archived again",
        objectName);
}
