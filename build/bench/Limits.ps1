# What PugPS promises of itself, with no peer to compare to.

function Measure-Limits([int] $Rounds) {
    Write-Heading 'Measure', 'Figure'
    $import = 1..(3 * $Rounds) | ForEach-Object {
        $text = '$watch = [Diagnostics.Stopwatch]::StartNew(); Import-Module $env:PUGBENCH_MODULE; $watch.ElapsedMilliseconds'
        (Measure-Process $Variables.PUGTEST_PWSH, '-NoProfile', '-Command', $text -More @{ PUGBENCH_MODULE = "$Root/PugPS.psd1" }).Output[0]
    }
    Write-Row 'Import-Module', (Format-Figure (Get-Median $import) ms 0)
    Write-Row 'pwsh, started to do nothing', (Format-Figure (Get-Median (1..$Rounds | ForEach-Object { (Measure-Process $Variables.PUGTEST_PWSH, '-NoProfile', '-Command', '$null').Seconds })) s)

    $instance, $folder, $random = "$Work/insertion", "$Work/inserted", "$(Get-Large)/random.bin"
    $null = Measure-Process 'sh', '-ec', 'mkdir "$0"; cp "$1" "$0/file"', $folder, $random
    $null = & $Tools.PugPS.Backup $instance $folder
    $before = Get-TreeBytes "$instance/store"
    $null = Measure-Process 'sh', '-ec', '{ head -c 512M "$1"; head -c 100 /dev/urandom; tail -c 512M "$1"; } > "$0/file"', $folder, $random
    $null = & $Tools.PugPS.Backup $instance $folder
    Write-Row 'Stored for 100 bytes inserted in the middle of 1 GiB', (Format-Figure (((Get-TreeBytes "$instance/store") - $before) / 1MB) MiB)
    Remove-Tree $instance, $folder

    # A delay cannot be put into a whole process from outside, so this one runs the engine in the test program.
    Build-Suite Engine
    $program = "$Artifacts/build/bin/PugPS.Tests/release/PugPS.Tests"
    (Measure-Process $program, '-noColor', '-explicit', 'only', '-showLiveOutput', '-class', '*.DistantStoreBenchmark' -More @{ PUGBENCH_TREE = Get-Tree; PUGBENCH_ROUNDS = $Rounds }).Output -match '\| ' -replace '^[^|]*'
}
