BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'Along a pipeline' {
    BeforeAll {
        . Use-BackedUpData
        Set-Files $scratch @{ 'second/s.txt' = 'second'; 'third/s.txt' = 'third' }
        $null = Backup-PugLocation second, third -Instance other
    }

    It '<_> names a location and its instance' -ForEach @(
        'Get-PugLocation second -Instance other'
        'Invoke-PugDiscover second -Instance other'
        'Get-PugFile -Location second -Instance other'
        'Get-PugLocation second -Instance other | ConvertTo-Csv | ConvertFrom-Csv'
        'Get-PugFile -Location second -Instance other | ConvertTo-Json | ConvertFrom-Json'
        'Get-PugLocation second -Instance other | Select-Object Path, Instance'
        'Invoke-PugArchive second -Instance other | ConvertTo-CliXml | ConvertFrom-CliXml'
    ) {
        $object = & ([scriptblock]::Create($_))
        ($object | Get-PugLocation).Path | Should -Be "$scratch/second"
        (Get-PugLocation $object).Path | Should -Be "$scratch/second"
    }

    It 'paths, ids and folder items name locations' {
        ('third', 1 | Get-PugLocation -Instance other).Path | Should -Be "$scratch/third", "$scratch/second"
        (Get-Item data | Invoke-PugDiscover).Location | Should -Be $data
        (Get-Item second, third | Add-PugLocation -Instance added).Path | Should -Be "$scratch/second", "$scratch/third"
    }

    It 'locations of two instances each go to their own' {
        $both = (Get-PugLocation), (Get-PugLocation second -Instance other)
        ($both | Invoke-PugDiscover).Location | Should -Be $data, "$scratch/second"
        (Get-Outcome { Invoke-PugDiscover $both }).ErrorIds | Should -Be 'InvalidArgument'
    }

    It 'a job on the whole instance runs once' {
        Get-PugLocation -Instance other | Test-PugHarmony | Should -HaveCount 1
        (Initialize-PugInstance -Instance other | Get-PugKey).Path | Should -BeLike "$scratch/other/keys/*"
    }

    It 'versions that went through CSV are restored from their instance' {
        $versions = Get-PugFile -Location third -Instance other | ConvertTo-Csv | ConvertFrom-Csv
        $null = $versions | Restore-PugFile -Destination piped.txt
        $null = Restore-PugFile -InputObject $versions -Destination given.txt
        Get-Content piped.txt, given.txt | Should -Be 'third', 'third'
    }

    It 'a location says where Restore-PugFile looks for a path' {
        $null = Get-PugLocation third -Instance other | Restore-PugFile s.txt -Destination chosen.txt
        Get-Content chosen.txt | Should -Be 'third'
    }

    It '<_> is not taken for a version' -ForEach 'Get-PugLocation', 'Get-PugLocation | Select-Object Id, Path', 'Get-PugKey | ConvertTo-Csv | ConvertFrom-Csv', 'Get-Item data/a.txt' {
        $object = & ([scriptblock]::Create($_))
        (Get-Outcome { $object | Restore-PugFile -Destination none/ }).ErrorIds | Should -Be 'InvalidArgument'
    }

    It 'nothing piped to <_> does nothing' -ForEach @(
        'Add-PugLocation', 'Backup-PugLocation', 'Get-PugFile', 'Get-PugLocation', 'Invoke-PugArchive', 'Invoke-PugDiscover', 'Invoke-PugHousekeeping'
        'Remove-PugLocation', 'Restore-PugFile -Destination none/', 'Restore-PugLocation -Destination none', 'Set-PugLocation -MaxVersions 1'
    ) {
        $before = Get-Fingerprint $scratch
        & ([scriptblock]::Create("@() | $_")) | Should -BeNullOrEmpty
        Get-Fingerprint $scratch | Should -Be $before
    }

    It 'Select-Object -First ends a job and frees its locks' {
        (Backup-PugLocation -Instance other | Select-Object -First 1).Location | Should -Be "$scratch/second"
        Backup-PugLocation -Instance other | Should -HaveCount 2
    }
}
