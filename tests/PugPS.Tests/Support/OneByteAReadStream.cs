namespace PugPS.Tests.Support;

/// <summary>A source that never gives more than one byte a read, as any stream may.</summary>
internal sealed class OneByteAReadStream(byte[] bytes) : MemoryStream(bytes)
{
    // A class derived from MemoryStream has its span reads routed through here too.
    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
}
