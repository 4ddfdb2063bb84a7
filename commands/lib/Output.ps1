# Turns what the cmdlets write into plain UTF-8 lines and log entries.

$Output = @{
    Text      = [IO.StreamWriter]::new([Console]::OpenStandardOutput())
    Errors    = [IO.StreamWriter]::new([Console]::OpenStandardError())
    HasFailed = $false
    Target    = $null
    Facility  = 'LOG_USER'
}
$Output.Errors.AutoFlush = $true

function Open-Log {
    # Settings that cannot be read are logged too.
    $Output.Target = 'Syslog'
    $Output.Target, $Output.Facility = (Get-PugConfiguration LogTarget, LogFacility).Value
}

function Write-Line([string] $Text) { $Output.Text.WriteLine($Text) }

function Format-Time([Nullable[datetime]] $Time) { $null -eq $Time ? '-' : $Time.ToUniversalTime().ToString('s') + 'Z' }

# The module's own escaping is not at hand when it failed to load.
function Format-Message([string] $Text) { 'PugPS.PugText' -as [type] ? [PugPS.PugText]::Printable($Text) : $Text }

function Write-Problem([Management.Automation.ErrorRecord] $Problem) {
    $Output.HasFailed = $true
    $message = Format-Message "$Problem"
    if ($Output.Target -eq 'Syslog') { $null = Send-Syslog $Name $Output.Facility Error $message }

    # Standard output may be the very thing that failed.
    try { $Output.Text.Flush() } catch [IO.IOException] { $Output.Text = [IO.TextWriter]::Null }
    $Output.Errors.WriteLine("${Name}: $message")
}

# A warning is shown wherever no log took it, or somebody is watching.
function Write-Caution([string] $Text) {
    $message = Format-Message $Text
    $isLogged = $Output.Target -eq 'Syslog' -and (Send-Syslog $Name $Output.Facility Warning $message)
    if (-not $isLogged -or -not [Console]::IsErrorRedirected) { $Output.Errors.WriteLine("${Name}: warning: $message") }
}

function Write-Summary([PugPS.PugJobResult] $Result) {
    $counts = foreach ($property in $Result.PSObject.Properties) {
        if ($property.Value -is [long] -and $property.Name -ne 'LocationId') { "$($property.Name)=$($property.Value)" }
    }
    $subject = $Result.Location ?? $Result.Path
    $message = Format-Message "$($subject ? "${subject}: " : '')$counts Duration=$([PugPS.PugText]::Elapsed($Result.Duration))"
    if ($Output.Target -eq 'Syslog') { $null = Send-Syslog $Name $Output.Facility Info $message }
    elseif ($Output.Target -eq 'Screen') { Write-Line "${Name}: $message"; $Output.Text.Flush() }
}

filter Write-Record {
    if ($_ -is [string]) { $Output.Text.WriteLine($_) }
    elseif ($_ -is [Management.Automation.ErrorRecord]) { Write-Problem $_ }
    elseif ($_ -is [Management.Automation.WarningRecord]) { Write-Caution $_.Message }
    else { Write-Summary $_ }
}
