BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'The command that the manual gives to cron' {
    BeforeAll {
        # Run by sh as cron would, with an import added, since the module is not installed.
        function Invoke-CronLine([string] $Cmdlet) {
            $line = (Get-Content "$Checkout/docs/backing-up.md") -match "^[\d*].* pwsh .*$Cmdlet" -replace '^(\S+\s+){5}'
            $line | Should -HaveCount 1
            $output = $line[0].Replace("-Command '", "-Command 'Import-Module `"$Manifest`"; ") | sh 2>&1
            [pscustomobject] @{ ExitCode = $LASTEXITCODE; Output = "$output" }
        }
    }

    BeforeEach { . Use-BackedUpData }

    It 'is silent and exits with 0 when all is well' {
        Set-Files $data @{ 'new.txt' = 'new' }
        $run = Invoke-CronLine Invoke-PugArchive
        $run.ExitCode, $run.Output, (Get-PugLocation).FileCount | Should -Be 0, '', 4
    }

    It 'exits with 1 after a failed scan, and still archives the other locations' {
        Set-Files $scratch @{ 'more/f' = 'f' }
        $null = Add-PugLocation more
        Remove-Item data -Recurse
        (Invoke-CronLine Invoke-PugArchive).ExitCode, (Get-PugLocation more).FileCount | Should -Be 1, 1
    }

    It 'exits with 1 when harmony finds something' {
        Remove-Item instance/store/pug/packs/* -Recurse
        (Invoke-CronLine Test-PugHarmony).ExitCode | Should -Be 1
    }

    It 'exits with 1 when there is no instance' {
        Remove-Item instance -Recurse -Force
        (Invoke-CronLine Invoke-PugHousekeeping).ExitCode | Should -Be 1
    }
}
