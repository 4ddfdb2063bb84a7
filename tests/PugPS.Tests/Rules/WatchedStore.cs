using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PugPS.Engine.Storage;

namespace PugPS.Tests.Rules;

/// <summary>Notes the calls that a rig's jobs make to the store, and can give that store a clock.</summary>
internal sealed class WatchedStore
{
    public ConcurrentQueue<string> Calls { get; } = new();

    public Action<string> BeforeCall { get; set; }

    public DateTimeOffset? Clock { get; set; }

    public static WatchedStore On(Rig rig)
    {
        var watcher = new WatchedStore();
        rig.Connectors = rig.Connectors with { Store = options => new Wrapper(ObjectStores.Open(options), watcher) };
        return watcher;
    }

    private sealed class Wrapper(IObjectStore real, WatchedStore watcher) : IObjectStore
    {
        public string Description => real.Description;

        public void Put(string name, ReadOnlyMemory<byte> data, ObjectUse use, CancellationToken cancellation) => Noted().Put(name, data, use, cancellation);

        public bool PutIfAbsent(string name, ReadOnlyMemory<byte> data, ObjectUse use, CancellationToken cancellation) => Noted().PutIfAbsent(name, data, use, cancellation);

        public int? Read(string name, long offset, Memory<byte> buffer, CancellationToken cancellation) => Noted().Read(name, offset, buffer, cancellation);

        public long? SizeOf(string name, CancellationToken cancellation) => Noted().SizeOf(name, cancellation);

        public IEnumerable<StoredObject> List(string namePrefix, CancellationToken cancellation) => Noted().List(namePrefix, cancellation);

        public void Delete(IReadOnlyList<string> names, CancellationToken cancellation) => Noted().Delete(names, cancellation);

        public void ClearAbandonedUploads(CancellationToken cancellation) => Noted().ClearAbandonedUploads(cancellation);

        public DateTimeOffset? ReadClock(CancellationToken cancellation) => watcher.Clock ?? Noted().ReadClock(cancellation);

        public void Dispose() => real.Dispose();

        private IObjectStore Noted([CallerMemberName] string call = "")
        {
            watcher.Calls.Enqueue(call);
            watcher.BeforeCall?.Invoke(call);
            return real;
        }
    }
}
