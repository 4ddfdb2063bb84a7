# Measures PugPS beside restic and borg, and against itself at ten times the size. Figures are printed as Markdown.

. "$Root/build/Test.ps1"
. "$PSScriptRoot/Measure.ps1"
. "$PSScriptRoot/Data.ps1"
. "$PSScriptRoot/Tools.ps1"
. "$PSScriptRoot/Peers.ps1"
. "$PSScriptRoot/Limits.ps1"
. "$PSScriptRoot/Scale.ps1"

$BenchParts = 'Tree', 'Large', 'S3', 'History', 'Limits', 'Scale', 'ScaleMariaDB'

function Invoke-Bench([string[]] $Parts, [int] $Rounds) {
    foreach ($package in 'restic', 'time', 'xz-utils') { $DebianPackages[$package] = $package -replace '-utils' }
    $DebianPackages['borgbackup'] = 'borg'
    $packages = @($DebianPackages.Keys -ne 'shellcheck')
    Install-MissingTools $packages
    if ($missing = Get-MissingPackage $packages) { throw "The benchmark needs: apt-get install $missing" }

    Build-Module
    $Work = [IO.Directory]::CreateDirectory("$Artifacts/bench/$([guid]::NewGuid().ToString('N').Substring(0, 8))").FullName
    $Variables = New-TestEnvironment $Work
    try {
        if ($Parts -match 'S3|MariaDB') { Start-TestServers $Work $Variables }
        $Variables += @{ RESTIC_PASSWORD = 'bench'; BORG_PASSPHRASE = 'bench'; BORG_RELOCATED_REPO_ACCESS_IS_OK = 'yes' }
        $processor = (Get-Content /proc/cpuinfo) -match '^model name' -replace '.*: ' | Select-Object -First 1
        "$([Environment]::ProcessorCount) cores ($processor); $((restic version) -replace ' compiled.*'); $(borg --version); PowerShell $($PSVersionTable.PSVersion); median of $Rounds."
        foreach ($part in $Parts) { & "Measure-$part" $Rounds }
    }
    finally {
        Stop-TestServers $Work
        Remove-Tree $Work
    }
}
