using PugPS.Engine.Locations;

namespace PugPS.Commands;

/// <summary>A cmdlet with one parameter for each setting of a location.</summary>
public abstract class LocationSettingsCmdlet : LocationCmdlet
{
    [Parameter]
    public PugDuration? ScanFrequency { get; set; }

    [Parameter]
    public PugDuration? ArchiveDelay { get; set; }

    [Parameter]
    public PugDuration? ExpungeDelay { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long? MaxVersions { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long? KeepDaily { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long? KeepWeekly { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long? KeepMonthly { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long? KeepYearly { get; set; }

    [Parameter]
    public string[]? FileExclude { get; set; }

    [Parameter]
    public string[]? PathExclude { get; set; }

    [Parameter]
    public SwitchParameter ExcludeCaches { get; set; }

    [Parameter]
    public string[]? ExcludeIfPresent { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long? MaxFileSize { get; set; }

    [Parameter]
    public SwitchParameter OneFileSystem { get; set; }

    private protected LocationChanges Changes => OnPipeline(() => new LocationChanges
    {
        ScanFrequency = ScanFrequency?.Seconds,
        ArchiveDelay = ArchiveDelay?.Seconds,
        ExpungeDelay = ExpungeDelay?.Seconds,
        MaxVersions = MaxVersions,
        KeepDaily = KeepDaily,
        KeepWeekly = KeepWeekly,
        KeepMonthly = KeepMonthly,
        KeepYearly = KeepYearly,
        FileExclude = IsGiven(nameof(FileExclude)) ? Patterns(FileExclude) : null,
        PathExclude = IsGiven(nameof(PathExclude)) ? Patterns(PathExclude) : null,
        ExcludeCaches = IsGiven(nameof(ExcludeCaches)) ? ExcludeCaches.IsPresent : null,
        ExcludeIfPresent = IsGiven(nameof(ExcludeIfPresent)) ? Patterns(ExcludeIfPresent) : null,
        MaxFileSize = MaxFileSize,
        OneFileSystem = IsGiven(nameof(OneFileSystem)) ? OneFileSystem.IsPresent : null,
    });

    // $null, '' and @() all empty the list.
    private static string[] Patterns(string?[]? given) => given is null or [null or ""] ? [] : Array.ConvertAll(given, pattern => pattern ?? "");

    private bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);
}
