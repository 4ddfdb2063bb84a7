# Turns what the cmdlets write into plain UTF-8 lines and log entries.

$Output = @{
    Text      = [IO.StreamWriter]::new([Console]::OpenStandardOutput())
    Errors    = [IO.StreamWriter]::new([Console]::OpenStandardError())
    HasFailed = $false
    Log       = $null
}
$Output.Errors.AutoFlush = $true

function Open-Log([string] $Target, [string] $Facility = 'LOG_USER') {
    $Output.Log = [PugPS.PugLog]::new($Name, $Target, $Facility, $env:PUG_SYSLOG_SOCKET, $Output.Text, $Output.Errors)
    $Output.Log.IsWatched = -not [Console]::IsErrorRedirected
}

function Open-JobLog {
    # Settings that cannot be read are logged too.
    Open-Log Syslog
    $target, $facility = (Get-PugConfiguration LogTarget, LogFacility).Value
    Open-Log $target $facility
}

function Write-Line([string] $Text) { $Output.Text.WriteLine($Text) }

function Format-Time([Nullable[datetime]] $Time) { $null -eq $Time ? '-' : $Time.ToUniversalTime().ToString('s') + 'Z' }

function Write-Problem([Management.Automation.ErrorRecord] $Problem) {
    $Output.HasFailed = $true

    # Standard output may be the very thing that failed.
    try { $Output.Text.Flush() } catch [IO.IOException] { $Output.Text = [IO.TextWriter]::Null }

    # There is no log when the module failed to load.
    if ($Output.Log) { $Output.Log.Error("$Problem") } else { $Output.Errors.WriteLine("${Name}: $Problem") }
}

filter Write-Record {
    if ($_ -is [string]) { $Output.Text.WriteLine($_) }
    elseif ($_ -is [Management.Automation.ErrorRecord]) { Write-Problem $_ }
    elseif ($_ -is [Management.Automation.WarningRecord]) { $Output.Log.Warning($_.Message) }
    else { $Output.Log.Result($_) }
}
