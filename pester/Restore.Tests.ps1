BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'Restoring' {
    BeforeEach {
        . Use-BackedUpData
        $before = Get-Date
        Set-Files $data @{ 'a.txt' = 'edited' }
        Rename-Item data/sub/c.txt d.txt
        Remove-Item data/b.log
        $null = Backup-PugLocation
    }

    It 'brings back an edited, a renamed and a deleted file in each of their versions' {
        $null = Get-PugFile | Where-Object Status -EQ Deleted | Restore-PugFile -Destination old/
        $null = Get-PugFile | Where-Object Status -EQ Archived | Restore-PugFile -Destination new/
        Get-Files "$scratch/old" | Should -Be 'a.txt=one b.log=two sub/c.txt=three'
        Get-Files "$scratch/new" | Should -Be 'a.txt=edited sub/d.txt=three'
    }

    It 'takes piped versions as one batch, and the newest of a path' {
        $run = Get-Outcome { Get-PugFile | Restore-PugFile -Destination out/ }
        $run.Output.Restored | Should -Be 4
        $run.Warnings | Should -Match 'newest'
        Get-Content out/a.txt | Should -Be 'edited'
    }

    It 'gives one version a new name, or puts it below a folder that exists' {
        $null = Restore-PugFile -Id (Get-PugFile a.txt)[0].Id -Destination first.txt
        Get-Content first.txt | Should -Be 'one'
        $null = Restore-PugFile -Location data -Path sub/c.txt -Destination .
        Get-Content sub/c.txt | Should -Be 'three'
    }

    It 'makes a deleted file current again, with no upload' {
        (Restore-PugFile ./data/b.log).Restored | Should -Be 1
        (Get-PugFile b.log).Status | Should -Be 'Deleted', 'Archived'
        (Backup-PugLocation).BytesStored | Should -Be 0
    }

    It 'replaces a different file only with -Force' {
        (Get-Outcome { Restore-PugFile a.txt -AsOf $before }).ErrorIds | Should -Be 'TargetExists'
        Get-Content data/a.txt | Should -Be 'edited'
        $null = Restore-PugFile a.txt -AsOf $before -Force
        Get-Content data/a.txt | Should -Be 'one'
        $result = Restore-PugLocation -AsOf (Get-PugFile sub/d.txt).SeenAt.AddTicks(1) -PathPrefix sub
        $result.Restored, $result.Skipped | Should -Be 0, 1
    }

    It 'undoes damage to a location with -Force, and leaves other files alone' {
        Set-Files $data @{ 'a.txt' = 'ruined'; 'extra' = 'mine' }
        $result = Restore-PugLocation data -Force
        $result.Restored, $result.Skipped, $result.Bytes | Should -Be 1, 1, 6
        Get-Files $data | Should -Be 'a.txt=edited extra=mine sub/d.txt=three'
    }

    It 'a location with <Arguments> gives <Expected>' -ForEach @(
        @{ Arguments = 'data'; Expected = 'a.txt=edited sub/d.txt=three' }
        @{ Arguments = '-AsOf $before'; Expected = 'a.txt=one b.log=two sub/c.txt=three' }
        @{ Arguments = '-Since $before.AddMinutes(-1)'; Expected = 'a.txt=edited b.log=two sub/c.txt=three sub/d.txt=three' }
        @{ Arguments = '-PathPrefix sub'; Expected = 'sub/d.txt=three' }
    ) {
        $null = & ([scriptblock]::Create("Restore-PugLocation $Arguments -Destination out"))
        Get-Files "$scratch/out" | Should -Be $Expected
    }
}
