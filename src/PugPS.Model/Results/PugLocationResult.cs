namespace PugPS;

/// <summary>The result of a job on one location.</summary>
public abstract class PugLocationResult : PugJobResult
{
    /// <summary>The location's folder.</summary>
    public required string Location { get; init; }

    public required long LocationId { get; init; }

    /// <summary>The instance folder, which a piped cmdlet then uses.</summary>
    public required string Instance { get; init; }
}
