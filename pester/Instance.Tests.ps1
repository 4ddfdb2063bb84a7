BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'An instance' {
    BeforeEach { . Use-BackedUpData }

    It 'is made with the settings and the key given, and is the same when made again' {
        Set-Content own.key 'a password of my own'
        $made = Initialize-PugInstance -Instance new -Storage store -Prefix paris -HostName here -KeyFile own.key
        $made.HostName, $made.KeyFile | Should -Be 'here', "$scratch/own.key"
        "$scratch/store/paris/pugps.json" | Should -Exist
        (Initialize-PugInstance -Instance new).Id | Should -Be $made.Id
    }

    It 'saves a setting, and forgets it for $null' {
        (Set-PugConfiguration -PartSize 1MB -PurgeDelay 2d -ArchiveEmptyFiles $false -PassThru).Value | Should -Be 1MB, $false, ([timespan]::FromDays(2))
        Set-PugConfiguration -PartSize $null
        (Get-PugConfiguration PartSize, PurgeDelay).Source | Should -Be 'Default', 'File'
    }

    It 'has a parameter for every setting on <_>' -ForEach 'Initialize-PugInstance', 'Set-PugConfiguration', 'Restore-PugDatabase' {
        $parameters = (Get-Command $_).Parameters
        (Get-PugConfiguration).Name.Where{ -not $parameters.ContainsKey($_) } | Should -BeNullOrEmpty
    }

    It 'passes its checks until something is amiss' {
        (Test-PugConfiguration).Where{ $_.Passed }.Name | Should -Be 'Catalog', 'Store', 'Keys', 'Locations', 'Clock', 'Permissions'
        chmod go+r instance/pug.json
        Remove-Item data -Recurse
        (Test-PugConfiguration).Where{ -not $_.Passed }.Name | Should -Be 'Locations', 'Permissions'
    }

    It 'writes with a new key, and still needs the old one' {
        (Get-Outcome { New-PugKey }).Warnings | Should -Match 'Keep a copy'
        Set-Files $data @{ 'new.txt' = 'new' }
        $null = Backup-PugLocation
        (Get-PugKey).ForEach{ "$($_.IsCurrent) $($_.IsNeeded) $($_.Objects)" } | Should -Be 'False True 1', 'True True 1'
        (Restore-PugLocation -Destination out).Restored | Should -Be 4
    }

    It 'registers a key file where it lies' {
        Set-Content own.key 'a password of my own'
        $null = New-PugKey own.key
        (Get-PugKey).Where{ $_.IsCurrent }.Path | Should -Be "$scratch/own.key"
    }

    It 'dumps its catalog to the store, or to a private file' {
        "$scratch/instance/store/pug/$((Backup-PugDatabase).Path).1" | Should -Exist
        (Backup-PugDatabase dump.sql).Bytes | Should -Be (Get-Item dump.sql).Length
        (Get-Item dump.sql).UnixMode | Should -Be '-rw-------'
        Get-Content -Raw dump.sql | Should -Match 'INSERT INTO `files`'
    }

    It 'is rebuilt from its store and keys' {
        Move-Item instance/store, instance/keys .
        Remove-Item instance -Recurse
        (Restore-PugDatabase -Storage store -KeyFile keys).Versions | Should -Be 3
        $null = Restore-PugLocation -Destination out
        Get-Files "$scratch/out" | Should -Be (Get-Files $data)
    }

    It 'is rebuilt across a gap in the journal only with -AllowJournalGap' {
        foreach ($name in 'second', 'third') { Set-Files $data @{ $name = $name }; $null = Backup-PugLocation }
        Remove-Item (Get-ChildItem instance/store/pug/catalog/journal)[-2]
        $recovery = @{ Instance = 'new'; Storage = 'instance/store'; KeyFile = 'instance/keys' }
        (Get-Outcome { Restore-PugDatabase @recovery }).ErrorIds | Should -Be 'JournalGap'
        (Restore-PugDatabase @recovery -AllowJournalGap).Versions | Should -BeGreaterOrEqual 3
    }

    It 'takes an empty store for a lost one only with -NewStore' {
        (Get-Outcome { Initialize-PugInstance -Storage fresh }).ErrorIds | Should -BeLike 'Store*'
        $null = Initialize-PugInstance -Storage fresh -NewStore
        $null = Get-Outcome { Test-PugHarmony -Repair }
        (Invoke-PugArchive).Files | Should -Be 3
        (Restore-PugLocation -Destination out).Restored | Should -Be 3
    }
}
