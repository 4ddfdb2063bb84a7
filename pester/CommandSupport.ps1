# Runs Pug's commands as cron does, and listens where they log. Dot-source it after Support.ps1.

# Runs a line of sh with no variables but the given ones. Unless one names a socket, there is no syslog.
function Invoke-Bare([string] $Scratch, [string] $Line, [hashtable] $Variables = @{}) {
    $start = [Diagnostics.ProcessStartInfo]::new('/bin/sh', [string[]] ('-c', $Line))
    $start.WorkingDirectory = $Scratch
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.Environment.Clear()
    $always = @{ PUG_SYSLOG_SOCKET = "$Scratch/log"; AWS_EC2_METADATA_DISABLED = 'true'; PUG_PWSH = $env:PUGTEST_PWSH; TMPDIR = $Scratch }
    foreach ($set in $always, $Variables) {
        foreach ($name in $set.Keys) { $start.Environment[$name] = $set[$name] }
    }

    $process = [Diagnostics.Process]::Start($start)
    try {
        $errors = $process.StandardError.ReadToEndAsync()
        $text = $process.StandardOutput.ReadToEnd()
        $process.WaitForExit()
        [pscustomobject] @{ ExitCode = $process.ExitCode; Lines = $text.Split("`n", [StringSplitOptions]::RemoveEmptyEntries); Errors = $errors.Result }
    }
    finally {
        $process.Dispose()
    }
}

# Not in the scratch folder, whose path may be too long for a socket. Disposing removes it.
function Open-TestSyslog {
    $socket = [Net.Sockets.Socket]::new('Unix', 'Dgram', 'Unspecified')
    $socket.Bind([Net.Sockets.UnixDomainSocketEndPoint]::new("$([IO.Path]::GetTempPath())pugps-$([guid]::NewGuid().ToString('N'))"))
    $socket
}

function Read-TestSyslog([Net.Sockets.Socket] $Socket) {
    $buffer = [byte[]]::new(64KB)
    while ($Socket.Available) { [Text.Encoding]::UTF8.GetString($buffer, 0, $Socket.Receive($buffer)) }
}
