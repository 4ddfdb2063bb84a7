BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'With -WhatIf' {
    BeforeAll {
        . Use-BackedUpData
        Set-PugLocation data -MaxVersions 1
        foreach ($text in 'second', 'the third') { Set-Files $data @{ 'a.txt' = $text }; $null = Backup-PugLocation }
        Set-Files $scratch @{ 'data/pending.txt' = 'pending'; 'more/f' = 'f' }
        $null = Invoke-PugDiscover
        Set-Files $data @{ 'unseen.txt' = 'unseen' }
    }

    It '<Command> says "<Says>" and changes nothing' -ForEach @(
        @{ Command = 'Add-PugLocation more'; Says = 'Add as a location' }
        @{ Command = 'Backup-PugDatabase'; Says = 'Write a dump' }
        @{ Command = 'Backup-PugDatabase dump.sql'; Says = 'dump.sql' }
        @{ Command = 'Backup-PugLocation'; Says = 'Scan and archive' }
        @{ Command = 'Backup-PugLocation more -Instance new'; Says = 'Scan and archive' }
        @{ Command = 'Convert-PugArchive Classic'; Says = 'again in the Classic layout' }
        @{ Command = 'Initialize-PugInstance -Instance new'; Says = 'Create the instance' }
        @{ Command = 'Invoke-PugArchive'; Says = 'Archive 1 file, 7 B' }
        @{ Command = 'Invoke-PugDiscover'; Says = 'Scan' }
        @{ Command = 'Invoke-PugHousekeeping'; Says = 'Expunge version.*a.txt' }
        @{ Command = 'New-PugKey'; Says = 'Make a key' }
        @{ Command = 'Remove-PugLocation data'; Says = 'Stop scanning' }
        @{ Command = 'Restore-PugDatabase -Instance new -Storage instance/store -KeyFile instance/keys'; Says = 'Rebuild the catalog' }
        @{ Command = 'Get-PugFile a.txt | Select-Object -First 1 | Restore-PugFile -Force'; Says = 'Replace with version.*a.txt' }
        @{ Command = 'Restore-PugLocation -Destination out'; Says = 'Restore version.*out/sub/c.txt' }
        @{ Command = 'Set-PugConfiguration -PartSize 1MB'; Says = 'Set PartSize' }
        @{ Command = 'Set-PugLocation -MaxVersions 9'; Says = 'Change the location' }
        @{ Command = 'Test-PugHarmony -Repair'; Says = 'retire orphans' }
    ) {
        $before = Get-Fingerprint $scratch
        # The text goes to the host and to no stream, so only a transcript catches it.
        $null = Start-Transcript "$TestDrive/said.txt"
        try { $null = & ([scriptblock]::Create("$Command -WhatIf")) } finally { $null = Stop-Transcript }
        Get-Content -Raw "$TestDrive/said.txt" | Should -Match "What if: .*$Says"
        Get-Fingerprint $scratch | Should -Be $before
    }

    It 'is offered by every cmdlet whose verb changes something' {
        (Get-Command -Module PugPS).Where{ $_.Verb -notin 'Get', 'Test', 'Measure', 'Compare', 'Find' -and -not $_.Parameters.ContainsKey('WhatIf') }.Name | Should -BeNullOrEmpty
    }
}
