using System.Globalization;
using PugPS.Engine.Configuration;
using PugPS.Engine.Instances;
using PugPS.Engine.Monitoring;
using PugPS.Engine.Storage;

namespace PugPS.Engine.Scheduling;

/// <summary>Where the module and the PowerShell that runs it are.</summary>
/// <param name="PowerShell">The program, or <c>pwsh.dll</c> where <paramref name="DotnetRoot"/> runs it. Null in any other host.</param>
internal sealed record Installation(string ModuleFolder, string? PowerShell = null, string? DotnetRoot = null);

/// <summary>Makes the command lines of scheduled jobs. They count on no variable of the scheduler's, and hold no secret.</summary>
internal sealed class JobCommand
{
    private static readonly string[] AlwaysCarried = ["HOME", "PUG_PWSH", "PUG_SCRIPTS", JobLog.SocketVariable];
    private static readonly string[] CarriedForS3 = ["AWS_PROFILE", "AWS_REGION", "AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE", "AWS_EC2_METADATA_DISABLED"];
    private static readonly string[] CarriedForRclone = ["RCLONE_CONFIG", "XDG_CONFIG_HOME"];

    private readonly OrderedDictionary<string, string> _variables = [];
    private readonly Installation _installation;
    private readonly ScheduleNote _options;

    /// <summary>Throws if the jobs would not find the instance as the caller sees it.</summary>
    public JobCommand(Machine machine, Installation installation, ScheduleNote options, JobContext job)
    {
        (_installation, _options) = (installation, options);
        var (address, settings) = (machine.Address, InstanceSettings.Load(machine.Address));
        var rclone = settings.Store.Kind == StoreKind.Rclone ? Path.GetDirectoryName(machine.Find("rclone")) : null;
        Set(InstanceAddress.HomeVariable, address.Folder);
        Set("PATH", string.Join(':', Machine.UsualPath.Split(':').Prepend(rclone).OfType<string>().Distinct()));
        foreach (var name in AlwaysCarried.Concat(settings.Store.Kind switch { StoreKind.S3 => CarriedForS3, StoreKind.Rclone => CarriedForRclone, _ => [] }))
        {
            Set(name, address.Variable(name));
        }

        if (!_variables.ContainsKey("PUG_PWSH"))
        {
            Set("PUG_PWSH_HINT", installation.PowerShell);
            Set("DOTNET_ROOT", installation.DotnetRoot ?? address.Variable("DOTNET_ROOT"));
        }

        Set("PUG_ENV_FILE", options.EnvironmentFile);
        if (options.EnvironmentFile is { } file)
        {
            CheckEnvironmentFile(file, job);
        }
        else
        {
            Instance.Open(address, job, access: Access.ReadCatalog).Dispose();
            RefuseLostSettings(settings);
        }
    }

    public string[] For(ScheduledJob job)
    {
        var script = $"{_installation.ModuleFolder}/commands/" + job switch
        {
            ScheduledJob.Backup => "pug_backup",
            ScheduledJob.Housekeeping => "pug_housekeeper",
            ScheduledJob.DatabaseBackup => "pug_db_archiver",
            _ => "pharmony",
        };
        if (!File.Exists(script))
        {
            throw new PugException(ErrorId.ScheduleFailed, $"{ByteText.Quote(script)} is missing, and a schedule needs it. Install PugPS again.", script);
        }

        // Through sh, since not every way of installing a module keeps the right to execute.
        string[] arguments = job == ScheduledJob.Harmony && _options.HarmonyPercent > 0 ? ["-p", _options.HarmonyPercent.ToString("0.######", CultureInfo.InvariantCulture)] : [];
        string[] words = ["/usr/bin/env", .. _variables.Select(variable => $"{variable.Key}={variable.Value}"), "/bin/sh", script, .. arguments];
        return Array.Find(words, word => word != PugText.Printable(word)) is { } odd
            ? throw new PugException(ErrorId.ScheduleFailed, $"{ByteText.Quote(odd)} has a control character or a byte that is not UTF-8, which a schedule cannot hold. Use another path.", odd)
            : words;
    }

    private static void CheckEnvironmentFile(string file, JobContext job)
    {
        if (!File.Exists(file))
        {
            throw new PugException(ErrorId.ScheduleFailed, $"The file of settings, {ByteText.Quote(file)}, does not exist. Correct -EnvironmentFile, or give it '' for none.", file);
        }

        if ((File.GetUnixFileMode(file) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite | UnixFileMode.OtherRead)) != 0)
        {
            job.Warning($"Other users have rights on {ByteText.Quote(file)}, which the jobs run and which may hold secrets. Take them away with chmod go=.");
        }
    }

    private static string Text(object? value) => value is string[] list ? string.Join(':', list) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private void Set(string name, string? value)
    {
        if (value is not null)
        {
            _variables[name] = value;
        }
    }

    /// <summary>A job without them would fail, or worse, work on another store.</summary>
    private void RefuseLostSettings(InstanceSettings settings)
    {
        var bare = InstanceSettings.Load(settings.Address with { Environment = _variables });
        var lost = settings.Describe().Zip(bare.Describe())
            .Where(pair => Text(pair.First.Value) != Text(pair.Second.Value) || (pair.First.Source != pair.Second.Source && pair.First.Name.EndsWith("Credential", StringComparison.Ordinal)))
            .Select(pair => pair.First.Source == SettingSource.Environment ? pair.First.Variable : $"{pair.First.Name} in config.pl")
            .Concat(settings.Address.Environment.Keys.Where(name => settings.Address.Variable(name) is not null && settings.Store switch
            {
                { Kind: StoreKind.S3, Credential: null } => name == "AWS_ACCESS_KEY_ID",
                { Kind: StoreKind.Rclone } => name.StartsWith("RCLONE_CONFIG_", StringComparison.Ordinal),
                _ => false,
            }))
            .Distinct()
            .ToList();
        if (lost.Count > 0)
        {
            throw new PugException(
                ErrorId.ScheduleFailed,
                $"This instance is set up by {string.Join(", ", lost)}, which a scheduled job would not see. Save those settings with Set-PugConfiguration, or put the variables in a file and name it with -EnvironmentFile.",
                settings.Address.Folder);
        }
    }
}
