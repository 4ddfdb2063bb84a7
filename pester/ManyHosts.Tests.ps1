# Real processes as hosts, on one MySQL catalog and one bucket.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Starts text in a pwsh of its own, as the host with that instance folder. Any error fails it.
    function Start-Host([string] $Instance, [string] $Text) {
        $script = "`$ErrorActionPreference = 'Stop'; Import-Module '$($Manifest.Replace("'", "''"))'; $Text"
        $start = [Diagnostics.ProcessStartInfo]::new((Get-Command pwsh)[0].Source, [string[]] ('-NoProfile', '-NonInteractive', '-Command', $script))
        $start.Environment['PUG_HOME'] = $Instance
        $start.RedirectStandardOutput = $start.RedirectStandardError = $true
        $process = [Diagnostics.Process]::Start($start)
        @{ Process = $process; Output = $process.StandardOutput.ReadToEndAsync(); Errors = $process.StandardError.ReadToEndAsync() }
    }

    function Wait-Host($Started) {
        $Started.Process.WaitForExit([TimeSpan]::FromMinutes(5)) | Should -BeTrue
        $Started.Process.ExitCode | Should -Be 0 -Because $Started.Errors.Result
        $Started.Output.Result.Trim().Split("`n")[-1]
    }

    function New-Login([string] $User, [string] $Secret) {
        [pscredential]::new($User, (ConvertTo-SecureString $Secret -AsPlainText))
    }

    function New-SharedSettings {
        $name = "pug$([guid]::NewGuid().ToString('N'))".Substring(0, 24)
        $password = [guid]::NewGuid().ToString('N')
        $env:MYSQL_PWD = $env:PUGTEST_MYSQL_ADMIN_PASSWORD
        "CREATE DATABASE $name; CREATE USER '$name'@'%' IDENTIFIED BY '$password'; GRANT ALL ON $name.* TO '$name'@'%';" |
            mariadb --no-defaults --protocol=tcp --host=127.0.0.1 "--port=$env:PUGTEST_MYSQL_PORT" "--user=$env:PUGTEST_MYSQL_ADMIN_USER"
        $env:MYSQL_PWD = $null
        @{
            Database = "mysql://127.0.0.1:$env:PUGTEST_MYSQL_PORT/$name"
            DatabaseCredential = New-Login $name $password
            Storage = "s3://$env:PUGTEST_S3_BUCKET/$name"
            StorageCredential = New-Login $env:PUGTEST_S3_ACCESS_KEY $env:PUGTEST_S3_SECRET_KEY
            Endpoint = $env:PUGTEST_S3_ENDPOINT
            Region = $env:PUGTEST_S3_REGION
            ArchiveExpungeDelay = 1
        }
    }
}

Describe 'Many hosts' -Skip:($env:CI -ne 'true' -and -not ($env:PUGTEST_MYSQL_PORT -and $env:PUGTEST_S3_ENDPOINT)) {
    It 'archive overlapping data while housekeeping deletes, and everything restores' {
        ([uri] $env:PUGTEST_S3_ENDPOINT).IsLoopback | Should -BeTrue
        $env:AWS_EC2_METADATA_DISABLED = 'true'
        $scratch = New-Scratch
        $settings = New-SharedSettings
        $key = (Initialize-PugInstance @settings -HostName keeper -WarningAction Ignore).KeyFile
        $names = 'one', 'two', 'three'
        foreach ($name in $names) {
            $null = Initialize-PugInstance @settings -Instance "$scratch/$name" -HostName $name -KeyFile $key
            $null = New-Item -ItemType Directory "$scratch/$name-files"
            $null = Add-PugLocation "$scratch/$name-files" -Instance "$scratch/$name" -ExpungeDelay 1
        }

        # A few contents come and go on every host, so that one links to what housekeeping is about to remove.
        $work = {
            $folder = "$env:PUG_HOME-files"
            $shared = 0
            foreach ($round in 1..12) {
                foreach ($slot in 1..4) {
                    $seed = ($round + $folder.Length) % 6 * 10 + $slot
                    $bytes = [byte[]]::new($slot -eq 1 ? 3MB : 20KB)
                    [Random]::new($seed).NextBytes($bytes)
                    [IO.File]::WriteAllBytes("$folder/$slot", $bytes)
                }

                Set-Content "$folder/own" "$folder $round"
                $shared += (Backup-PugLocation $folder).Deduplicated
                $null = Restore-PugLocation $folder -Destination "$folder-$round"
                diff -r $folder "$folder-$round"
                if ($LASTEXITCODE) { throw "Round $round did not restore." }
                Start-Sleep -Milliseconds 500
            }

            $shared
        }
        $housekeeping = {
            $deleted = 0
            while (-not (Test-Path "$env:PUG_HOME-stop")) {
                $deleted += (Invoke-PugHousekeeping).ObjectsDeleted
            }

            $deleted
        }
        $keeper = Start-Host $env:PUG_HOME $housekeeping
        $hosts = $names | ForEach-Object { Start-Host "$scratch/$_" $work }
        try {
            $shared = $hosts | ForEach-Object { [int] (Wait-Host $_) }
            $null = New-Item "$env:PUG_HOME-stop"
            [int] (Wait-Host $keeper) | Should -BeGreaterThan 0
        }
        finally {
            $hosts + $keeper | ForEach-Object { $_.Process.Kill() }
        }

        ($shared | Measure-Object -Sum).Sum | Should -BeGreaterThan 0
        (Test-PugHarmony -ReadData).IsHarmonious | Should -BeTrue
        $settings.Remove('Database')
        $settings.Remove('DatabaseCredential')
        $null = Restore-PugDatabase @settings -Instance "$scratch/recovered" -KeyFile $key -WarningAction Ignore
        foreach ($instance in 'instance', 'recovered') {
            foreach ($name in $names) {
                $null = Restore-PugLocation "$scratch/$name-files" -Instance "$scratch/$instance" -Destination "$scratch/$instance-$name" -ErrorAction Stop
                diff -r "$scratch/$name-files" "$scratch/$instance-$name"
                $LASTEXITCODE | Should -Be 0
            }
        }
    }
}
