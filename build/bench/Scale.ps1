# Each job at 100,000 and at 1,000,000 small files, once: these runs are long, and their ratio is what counts.

function Measure-Scale([int] $Rounds) { Compare-Sizes 'SQLite' { '' } }

function Measure-ScaleMariaDB([int] $Rounds) { Compare-Sizes 'MariaDB' { New-DatabaseArguments } }

function Compare-Sizes([string] $Engine, [scriptblock] $NewDatabase) {
    $small, $large = 100000, 1000000 | ForEach-Object { Measure-Jobs $Engine $_ $NewDatabase }
    Write-Heading "Job on $Engine", '100,000 files', '1,000,000 files', 'Time', 'Memory'
    foreach ($job in $small.Keys) {
        $cells = $small[$job], $large[$job] | ForEach-Object { "$(Format-Figure $_.Seconds s), $(Format-Figure $_.Megabytes MB 0)" }
        Write-Row (@($job) + $cells + (Format-Figure ($large[$job].Seconds / $small[$job].Seconds) times 1) + (Format-Figure ($large[$job].Megabytes / $small[$job].Megabytes) times))
    }
}

function Measure-Jobs([string] $Engine, [int] $Count, [scriptblock] $NewDatabase) {
    $name = "scale-$Engine-$Count"
    $source, $instance = "$Work/small-$Count", "$Work/$name"
    if (-not [IO.Directory]::Exists($source)) { New-SmallFiles $source $Count }
    $null = Measure-Pug $instance "Initialize-PugInstance $(& $NewDatabase); Add-PugLocation $(Get-Literal $source)"
    $jobs = [ordered] @{
        'discover'                             = '$null = Invoke-PugDiscover'
        'archive'                              = "if ((Invoke-PugArchive).Files -ne $Count) { throw 'Not all were archived.' }"
        'discover, nothing changed'            = '$null = Invoke-PugDiscover'
        'database backup'                      = '$null = Backup-PugDatabase'
        'housekeeping'                         = '$null = Invoke-PugHousekeeping'
        'harmony, reading the data'            = '$null = Test-PugHarmony -ReadData'
        'Get-PugFile'                          = "if ((Get-PugFile | Measure-Object).Count -ne $Count) { throw 'Not all were listed.' }"
        'Get-PugFile \| Select-Object -First 1' = '$null = Get-PugFile | Select-Object -First 1'
        'look-up by path'                      = "if (-not (Get-PugFile wide/file-19999.txt)) { throw 'Not found.' }"
        'recovery'                             = "`$null = Restore-PugDatabase -Instance $name-recovered -Storage $name/store -KeyFile $name/keys $(& $NewDatabase)"
        'restore'                              = "if ((Restore-PugLocation -Instance $name-recovered -Destination $name-restored).Restored -ne $Count) { throw 'Not all were restored.' }"
    }
    $results = [ordered] @{}
    foreach ($job in $jobs.Keys) { $results[$job] = Measure-Pug $instance $jobs[$job] }
    $results
}
