# Starts and stops the scripts of tests/servers/, which listen on loopback only.

$ServerPackages = [ordered] @{
    'mariadb-server' = 'mariadb-server', 'mariadb-client', 'openssl'
    's3-server'      = 'radosgw', 'ceph-mon', 'ceph-osd', 'curl'
}

# Adds the variables that each server exports. Without them, that server's tests skip themselves.
function Start-TestServers([string] $Scratch, [hashtable] $Variables) {
    foreach ($server in $ServerPackages.Keys) {
        $script = "$Root/tests/servers/$server"
        if (-not [IO.File]::Exists($script) -or (Get-MissingPackage $ServerPackages[$server])) { continue }

        Invoke-Step "Start $server" {
            $exports = & $script start "$Scratch/$server"
            if ($LASTEXITCODE -ne 0) { throw "It ended with code $LASTEXITCODE." }
            foreach ($line in $exports) {
                # The values are quoted for the shell, so the shell reads them.
                if ($line -match '^export (\w+)=') { $Variables[$Matches[1]] = [string] (bash -c 'eval "$0"; printenv "$1"' $line $Matches[1]) }
            }
        }
    }
}

function Stop-TestServers([string] $Scratch) {
    foreach ($server in $ServerPackages.Keys) {
        if ([IO.Directory]::Exists("$Scratch/$server") -and (Invoke-Program "$Root/tests/servers/$server" 'stop', "$Scratch/$server") -ne 0) {
            Add-Failure "$server did not stop."
        }
    }
}
