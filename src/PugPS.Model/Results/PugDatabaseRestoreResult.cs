namespace PugPS;

public sealed class PugDatabaseRestoreResult : PugJobResult
{
    public required string Instance { get; init; }

    public required string HostName { get; init; }

    public required string Database { get; init; }

    /// <summary>The dump that the catalog was rebuilt from.</summary>
    public required string Dump { get; init; }

    public long JournalEntries { get; set; }

    public long Generation { get; set; }

    public long Locations { get; set; }

    /// <summary>Retrievable versions in the rebuilt catalog.</summary>
    public long Versions { get; set; }
}
