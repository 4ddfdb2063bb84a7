namespace PugPS;

/// <summary>Whether new content is encrypted. The catalog's copy in the store always is.</summary>
public enum ContentEncryption
{
    On,
    Off,
}
