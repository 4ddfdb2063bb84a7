# Times whole processes, and prints the results.

# Runs a command that must succeed, after the disk has caught up with whatever ran before it.
function Measure-Process([string[]] $Words, [string] $Folder = $Work, [hashtable] $More = @{}) {
    sync
    $script = 'cd "$1"; log=$2; shift 2; exec time -o "$log.time" -f "%e %M" "$@" >"$log.out" 2>&1'
    if ((Invoke-Program sh (@('-ec', $script, 'sh', $Folder, "$Work/last") + $Words) ($Variables + $More)) -ne 0) {
        throw "$Words failed: $(Get-Content "$Work/last.out" -Tail 20 | Out-String)"
    }

    $seconds, $kilobytes = (Get-Content "$Work/last.time").Split(' ')
    [pscustomobject] @{ Seconds = [double] $seconds; Megabytes = [double] $kilobytes * 1024 / 1e6; Output = @(Get-Content "$Work/last.out") }
}

function Measure-Pug([string] $Instance, [string] $Text) {
    $prelude = "`$ErrorActionPreference = 'Stop'; `$WarningPreference = 'Ignore'; Import-Module `$env:PUGBENCH_MODULE"
    Measure-Process @($Variables.PUGTEST_PWSH, '-NoProfile', '-NonInteractive', '-Command', "$prelude; $Text") -More @{ PUG_HOME = $Instance; PUGBENCH_MODULE = "$Root/PugPS.psd1" }
}

function Get-Median([double[]] $Values) { @($Values | Sort-Object)[[int] [Math]::Floor($Values.Count / 2)] }

function Format-Figure([double] $Value, [string] $Unit, [int] $Decimals = 2) { "$($Value.ToString("F$Decimals", [cultureinfo]::InvariantCulture)) $Unit".Trim() }

function Write-Heading([string[]] $Columns) {
    ''
    "| $($Columns -join ' | ') |"
    '|---|' + '--:|' * ($Columns.Count - 1)
}

function Write-Row([string[]] $Cells) { "| $($Cells -join ' | ') |" }

# Many small files are removed only at the end: a file system that has just freed them is slow to make more.
function Remove-Tree([string[]] $Paths) { rm -rf -- @Paths }

# Brings a folder into the page cache, which the kernel may have trimmed since it was last used.
function Read-Tree([string] $Folder) { sh -c 'find "$0" -type f -exec cat {} + > /dev/null' $Folder }

function Get-TreeBytes([string] $Folder) { (Get-ChildItem -LiteralPath $Folder -Recurse -File -Force | Measure-Object Length -Sum).Sum }

# Names, kinds, modes, owners, times and content, as one hash.
function Get-TreeDigest([string] $Folder) { bash -o pipefail -c 'python3 -S "$0" "$1" | sha256sum' "$Root/tests/tools/tree-listing" $Folder }

function Assert-Restored([string] $Name, [string] $Folder, [string] $Digest) {
    if ((Get-TreeDigest $Folder) -ne $Digest) { throw "What $Name restored differs from the source." }
}
