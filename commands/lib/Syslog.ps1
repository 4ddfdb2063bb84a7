# Sends entries to the local syslog socket, which PUG_SYSLOG_SOCKET may name.

# Returns whether the entry was taken. A log that is absent or stuck never fails a job.
function Send-Syslog([string] $Tag, [string] $Facility, [ValidateSet('Error', 'Warning', 'Info')] [string] $Severity, [string] $Message) {
    $facilities = @{ USER = 1; MAIL = 2; DAEMON = 3; AUTH = 4; SYSLOG = 5; LPR = 6; NEWS = 7; UUCP = 8; CRON = 9; AUTHPRIV = 10; FTP = 11 }
    $code = $Facility -match '^LOG_LOCAL(\d)$' ? 16 + $Matches[1] : $facilities[$Facility.Substring(4)]
    $priority = 8 * $code + @{ Error = 3; Warning = 4; Info = 6 }[$Severity]
    $entry = '<{0}>{1:MMM} {2,2} {1:HH:mm:ss} {3}[{4}]: {5}' -f $priority, ($now = [datetime]::Now), $now.Day, $Tag, $PID, $Message

    # Some daemons listen on a stream, where a NUL ends each entry.
    foreach ($type in $script:IsSyslogLost ? @() : @('Dgram', 'Stream')) {
        $socket = [Net.Sockets.Socket]::new('Unix', $type, 'Unspecified')
        try {
            $socket.SendTimeout = 2000
            $socket.Connect([Net.Sockets.UnixDomainSocketEndPoint]::new($env:PUG_SYSLOG_SOCKET ? $env:PUG_SYSLOG_SOCKET : '/dev/log'))
            $null = $socket.Send([Text.Encoding]::UTF8.GetBytes($type -eq 'Stream' ? "$entry`0" : $entry))
            return $true
        }
        catch [Net.Sockets.SocketException], [ArgumentException] { continue }
        finally { $socket.Dispose() }
    }

    $script:IsSyslogLost = $true
    $false
}
