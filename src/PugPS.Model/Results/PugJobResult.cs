namespace PugPS;

/// <summary>What every job reports. File counts leave out folders.</summary>
public abstract class PugJobResult
{
    /// <summary>How many non-terminating errors the job wrote.</summary>
    public long Errors { get; set; }

    public TimeSpan Duration { get; set; }
}
