BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/CommandSupport.ps1"

    # Does to a line of a crontab what Debian's cron does, and runs it with no variables at all.
    function Invoke-CronLine([string] $Job) {
        $line = @(Get-Content -LiteralPath "$scratch/table") -match "# PugPS $Job "
        $line | Should -HaveCount 1
        $command = [regex]::Match($line[0], '^(?:\S+ ){5}((?:\\.|[^%\\])*)').Groups[1].Value -replace '\\([%\\])', '$1'
        $output = env -i /bin/sh -c $command 2>&1
        [pscustomobject] @{ ExitCode = $LASTEXITCODE; Output = "$output" }
    }

    $saved = @{ PATH = $env:PATH; PUG_SYSLOG_SOCKET = $env:PUG_SYSLOG_SOCKET }
}

AfterAll { Set-Location $Checkout }

Describe 'A schedule' {
    BeforeEach {
        . Use-BackedUpData
        Set-Files $scratch @{ 'bin/crontab' = "#!/bin/sh`nif [ `"`$1`" = - ]; then cat > '$scratch/table'; else cat '$scratch/table'; fi`n"; table = "MAILTO=me`n" }
        chmod +x "$scratch/bin/crontab"
        $syslog = Open-TestSyslog
        $env:PATH, $env:PUG_SYSLOG_SOCKET = "$scratch/bin:$($saved.PATH)", "$($syslog.LocalEndPoint)"
    }

    AfterEach {
        $env:PATH, $env:PUG_SYSLOG_SOCKET, $env:PUG_STORAGE = $saved.PATH, $saved.PUG_SYSLOG_SOCKET, $null
        $syslog.Dispose()
    }

    It "runs every job silently in cron's bare environment, whatever the paths" {
        $env:PUG_HOME = "$scratch/it's 100% `"odd`" \% \\ `$HOME #é"
        $null = Add-PugLocation $data
        (Register-PugSchedule -HarmonyPercent 100).Job | Should -Be Backup, Housekeeping, DatabaseBackup, Harmony

        foreach ($job in (Get-PugSchedule).Job) {
            $run = Invoke-CronLine $job
            $run.Output, $run.ExitCode | Should -Be '', 0
        }

        (Get-PugRun -Status Succeeded).Job | Should -Be Harmony, DatabaseBackup, Housekeeping, Archive, Discover
        (Get-PugStatus).IsHealthy, (Get-PugStatus).FileCount | Should -Be $true, 3
        $entries = Read-TestSyslog $syslog
        $entries -replace '^<14>.{15} (\w+)\[.*', '$1' | Should -Be pug_backup, pug_backup, pug_housekeeper, pug_db_archiver, pharmony
        $entries[-1] | Should -Match 'BytesRead=[1-9]'
    }

    It 'exits with 1 after a failed scan, and still archives the other locations' {
        Set-Files $scratch @{ 'more/f' = 'f' }
        $null = Add-PugLocation more
        $null = Register-PugSchedule
        Remove-Item data -Recurse

        $run = Invoke-CronLine Backup
        $run.ExitCode, (Get-PugLocation more).FileCount | Should -Be 1, 1
        $run.Output | Should -BeLike "pug_backup: *$data*"
    }

    It 'exits with 1 when harmony finds something, and says once that there is no instance' {
        $null = Register-PugSchedule
        Remove-Item instance/store/pug/packs/* -Recurse
        (Invoke-CronLine Harmony).ExitCode | Should -Be 1

        Remove-Item instance -Recurse -Force
        $run = Invoke-CronLine Backup
        $run.ExitCode, [regex]::Count($run.Output, 'no instance') | Should -Be 1, 1
    }

    It 'takes variables only from a file, and fails without it' {
        Move-Item instance/store moved
        $env:PUG_STORAGE = "$scratch/moved"
        (Get-Outcome { Register-PugSchedule }).Message | Should -BeLike '*PUG_STORAGE*-EnvironmentFile*'

        Set-Files $scratch @{ 'my env' = "`u{FEFF}PUG_STORAGE='$scratch/moved'`r`n`r`nname=x; PUG_HOME=/none`r`n"; 'data/new' = 'new' }
        $null = Register-PugSchedule -EnvironmentFile 'my env'
        $run = Invoke-CronLine Backup
        $run.Output, $run.ExitCode, (Get-PugLocation).FileCount | Should -Be '', 0, 4

        Add-Content 'my env' 'PUG_PREFIX=two no-such-words'
        (Invoke-CronLine Backup).ExitCode | Should -Be 127

        Remove-Item 'my env'
        (Invoke-CronLine Backup).ExitCode | Should -Be 127
    }

    It 'is changed, listed and removed, a job at a time or whole' {
        $null = Register-PugSchedule '@every 5m' -Housekeeping Off
        $null = Register-PugSchedule -Harmony '0 6 * * sat'
        (Get-PugSchedule | ConvertTo-Csv | ConvertFrom-Csv).When | Should -Be '*/5 * * * *', '50 4 * * *', '0 6 * * 6'

        Get-PugSchedule | Where-Object Job -EQ Harmony | Unregister-PugSchedule
        (Get-PugSchedule).Job | Should -Be Backup, DatabaseBackup

        Unregister-PugSchedule
        Get-Content table | Should -Be 'MAILTO=me'
        (Get-Outcome { Unregister-PugSchedule }).Warnings | Should -BeLike '*nothing was removed*'
    }

    It 'moves to a cron file or a folder of units, and is found there' {
        $null = Register-PugSchedule
        $null = Register-PugSchedule -CronFile pugps
        (Get-PugSchedule)[0].Path, (Get-Content table) | Should -Be "$scratch/pugps", 'MAILTO=me'

        $null = Register-PugSchedule -UnitFolder units
        (Get-PugSchedule).Scheduler | Select-Object -Unique | Should -Be Systemd
        'pugps' | Should -Not -Exist

        Unregister-PugSchedule
        Get-ChildItem units | Should -BeNullOrEmpty
    }

    It 'is left as it is by -WhatIf and by bad times' {
        $null = Register-PugSchedule
        $before = Get-Fingerprint $scratch

        Register-PugSchedule '@daily' -CronFile pugps -WhatIf
        Unregister-PugSchedule -WhatIf
        (Get-Outcome { Register-PugSchedule '@daily' -Harmony '61 * * * *' }).ErrorIds | Should -Be InvalidArgument
        (Get-Outcome { Register-PugSchedule -Instance none }).ErrorIds | Should -Be InstanceNotFound

        Get-Fingerprint $scratch | Should -Be $before
    }
}
