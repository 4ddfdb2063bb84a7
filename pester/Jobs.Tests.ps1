BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'Backup-PugLocation' {
    BeforeEach { . Use-BackedUpData }

    It 'makes a private instance, and warns of the key and of the shared disk' {
        $run = Get-Outcome { Backup-PugLocation data -Instance other }
        $run.Warnings | Should -Match '(?s)Keep a copy of the key.*same disk'
        $run.Output.Scanned, $run.Output.New, $run.Output.Files, $run.Output.BytesRead, $run.Output.Errors | Should -Be 3, 3, 3, 11, 0
        (Get-Item other, other/pug.json).UnixMode | Should -Be 'drwx------', '-rw-------'
    }

    It 'stores no content for a rename or a copy' {
        Rename-Item data/a.txt renamed.txt
        Copy-Item data/b.log data/copy.log
        $result = Backup-PugLocation
        $result.New, $result.Deleted, $result.Deduplicated, $result.BytesStored | Should -Be 2, 1, 2, 0
    }

    It 'expands wildcards in -Path and not in -LiteralPath' {
        Set-Files $scratch @{ 'p1/f' = '1'; 'p2/f' = '2'; 'p3' = 'a file'; 'q[1]/f' = '3'; 'q1/f' = '4' }
        (Backup-PugLocation p? -ThrottleLimit 1).Location | Should -Be "$scratch/p1", "$scratch/p2"
        (Backup-PugLocation -LiteralPath 'q[1]').Location | Should -Be "$scratch/q[1]"
    }

    It 'backs up the good folders beside a missing one' {
        $run = Get-Outcome { Backup-PugLocation none, data }
        $run.ErrorIds, $run.Output.Location | Should -Be 'LocationUnavailable', $data
    }
}

Describe 'Discover and archive' {
    BeforeEach { . Use-BackedUpData }

    It 'record changes first, and store them second' {
        Set-Files $data @{ 'a.txt' = 'changed'; 'new.txt' = 'new' }
        Remove-Item data/b.log
        $found = Invoke-PugDiscover
        $found.Scanned, $found.New, $found.Changed, $found.Deleted | Should -Be 3, 1, 1, 1
        (Get-PugFile -Status New).Path | Should -Be 'a.txt', 'new.txt'
        $stored = Invoke-PugArchive -ThrottleLimit 1
        $stored.Files, $stored.BytesRead, $stored.Pending | Should -Be 2, 10, 0
    }

    It 'wait for their delays unless forced' {
        Set-PugLocation data -ScanFrequency 1h -ArchiveDelay 1h
        Set-Files $data @{ 'new.txt' = 'new' }
        Invoke-PugDiscover | Should -BeNullOrEmpty
        (Invoke-PugDiscover -Force).New | Should -Be 1
        (Invoke-PugArchive).Pending | Should -Be 1
        (Invoke-PugArchive -Force).Files | Should -Be 1
    }

    It 'take an empty root for unmounted, until <_> -AllowEmpty' -ForEach 'Invoke-PugDiscover', 'Backup-PugLocation' {
        $cmdlet = $_
        Remove-Item data/* -Recurse
        (Get-Outcome { & $cmdlet }).ErrorIds | Should -Be 'LocationEmpty'
        (Get-PugLocation).FileCount | Should -Be 3
        (& $cmdlet -AllowEmpty).Deleted | Should -Be 3
    }

    It 'stop, as does housekeeping, when the check command fails' {
        Set-PugConfiguration -CheckCommand 'exit 3'
        foreach ($cmdlet in 'Invoke-PugDiscover', 'Invoke-PugArchive', 'Invoke-PugHousekeeping', 'Backup-PugLocation') {
            (Get-Outcome { & $cmdlet }).ErrorIds | Should -Be 'CheckCommandFailed'
        }
    }
}

Describe 'Test-PugHarmony' {
    BeforeEach { . Use-BackedUpData; $pack = Get-ChildItem instance/store/pug/packs -File -Recurse }

    It 'reads content only when asked' {
        (Test-PugHarmony).BytesRead | Should -Be 0
        (Test-PugHarmony -Percent 100).BytesRead | Should -BeGreaterOrEqual $pack.Length
        (Test-PugHarmony -ReadData).IsHarmonious | Should -BeTrue
    }

    It 'names a damaged pack and its files, and writes an error' {
        [IO.File]::WriteAllBytes($pack, [byte[]]::new($pack.Length))
        $run = Get-Outcome { Test-PugHarmony -ReadData }
        $run.ErrorIds | Should -Be 'NotHarmonious'
        $run.Output.Damaged | Should -BeLike "*$($pack.Name)"
        $run.Output.AffectedFiles.Path | Should -Be 'a.txt', 'b.log', 'sub/c.txt'
    }

    It 'has lost content archived again by -Repair' {
        Remove-Item $pack
        (Get-Outcome { Test-PugHarmony -Repair }).Output.FilesRequeued | Should -Be 3
        $null = Invoke-PugArchive
        $null = Restore-PugLocation -Destination out
        Get-Files "$scratch/out" | Should -Be (Get-Files $data)
    }
}
