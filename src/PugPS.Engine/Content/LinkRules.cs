using PugPS.Engine.Keys;

namespace PugPS.Engine.Content;

/// <summary>What new content may be linked to, apart from its being sound.</summary>
/// <param name="onlyLayout">Set during a conversion, to which a twin in the other layout is what must be replaced.</param>
internal sealed class LinkRules(KeyRing keys, StorageLayout? onlyLayout)
{
    /// <summary>If so, nobody need ask which keys a content takes.</summary>
    public bool HasAllKeys { get; } = keys.HasAll();

    public bool HasKey(long keyId) => HasAllKeys || keys.Has(keyId);

    public bool Allows(StorageLayout layout) => layout == (onlyLayout ?? layout);
}
