BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'Locations' {
    BeforeEach { . Use-BackedUpData; Set-Files $scratch @{ 'more/d.txt' = 'four'; 'more/d.tmp' = 'five'; 'more/cache/e.txt' = 'six' } }

    It 'start with no waits, ninety days and no limit on versions' {
        $added = Add-PugLocation more
        $added.Path, $added.ScanFrequency.TotalSeconds, $added.ArchiveDelay.TotalSeconds, $added.ExpungeDelay.TotalDays, $added.MaxVersions |
            Should -Be "$scratch/more", 1, 1, 90, 0
        $added.LastScan | Should -BeNullOrEmpty
    }

    It 'take a duration as text, seconds or a TimeSpan' {
        $added = Add-PugLocation more -ScanFrequency 15m -ArchiveDelay 60 -ExpungeDelay ([timespan]::FromDays(2)) -MaxVersions 3 -OneFileSystem
        $added.ScanFrequency.TotalMinutes, $added.ArchiveDelay.TotalMinutes, $added.ExpungeDelay.TotalDays, $added.MaxVersions, $added.OneFileSystem | Should -Be 15, 1, 2, 3, $true
    }

    It 'leave out what their patterns match, until the lists are emptied' {
        $null = Add-PugLocation more -FileExclude '\.tmp$', 'x{1,2}y' -PathExclude '/cache/' | Backup-PugLocation
        (Get-PugLocation more).FileExclude | Should -Be '\.tmp$', 'x{1,2}y'
        (Get-PugFile -Location more).Path | Should -Be 'd.txt'
        (Set-PugLocation more -FileExclude $null -PathExclude @() -PassThru | Backup-PugLocation).New | Should -Be 2
    }

    It 'count current, waiting and earlier versions' {
        Remove-Item data/b.log
        Set-Files $data @{ 'new.txt' = 'new' }
        $null = Invoke-PugDiscover
        $location = Get-PugLocation
        $location.FileCount, $location.PendingCount, $location.DeletedCount, $location.Size | Should -Be 2, 1, 1, 8
        $location.LastScan | Should -BeGreaterThan (Get-Date).AddMinutes(-5)
    }

    It 'change only in what is given, and all at once if none is named' {
        $null = Add-PugLocation more -OneFileSystem -MaxVersions 3
        Set-PugLocation -ExpungeDelay 30d | Should -BeNullOrEmpty
        (Get-PugLocation).ForEach{ "$($_.ExpungeDelay.Days) $($_.MaxVersions) $($_.OneFileSystem)" } | Should -Be '30 0 False', '30 3 True'
        (Set-PugLocation more -OneFileSystem:$false -PassThru).OneFileSystem | Should -BeFalse
    }

    It 'say so when -<_> 0 switches them off' -ForEach 'ScanFrequency', 'ArchiveDelay' {
        $off = @{ $_ = 0 }
        (Get-Outcome { Set-PugLocation data @off }).Warnings | Should -Match 'off'
        (Get-Outcome { Backup-PugLocation data }).ErrorIds | Should -Be 'LocationUnavailable'
    }

    It 'move with their history' {
        Move-Item data moved
        Set-PugLocation data -Path moved
        (Backup-PugLocation moved).BytesStored | Should -Be 0
        (Get-PugFile a.txt).FullName | Should -Be "$scratch/moved/a.txt"
    }

    It 'are not moved by a -Path that only names one' {
        $null = Add-PugLocation more
        Set-PugLocation -Path more -MaxVersions 3
        (Get-PugLocation).ForEach{ "$($_.Path) $($_.MaxVersions)" } | Should -Be "$data 0", "$scratch/more 3"
    }

    It 'of another host are listed on request and restored, but not scanned' {
        Set-PugLocation data -HostName other
        Get-PugLocation | Should -BeNullOrEmpty
        (Get-PugLocation -AllHosts).Host | Should -Be 'other'
        (Restore-PugLocation "other:$data" -Destination out).Restored | Should -Be 3
        (Get-Outcome { Invoke-PugDiscover 1 }).ErrorIds | Should -Be 'LocationUnavailable'
    }

    It 'keep their files retrievable when removed, and come back with them' {
        Remove-PugLocation data
        Invoke-PugDiscover | Should -BeNullOrEmpty
        (Get-PugFile).Status | Should -Be 'Deleted', 'Deleted', 'Deleted'
        $back = Add-PugLocation data | Backup-PugLocation
        $back.LocationId, $back.Files, $back.BytesStored | Should -Be 1, 3, 0
    }
}
