namespace PugPS;

/// <summary>The jobs whose runs the catalog records.</summary>
public enum JobKind
{
    Discover,
    Archive,
    Housekeeping,
    DatabaseBackup,
    Harmony,
    Conversion,

    /// <summary>The checks that come before a job. They are recorded only when they fail.</summary>
    Preflight,
}
