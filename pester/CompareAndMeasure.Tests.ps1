BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Format-Changes { $input.ForEach{ "$($_.Change):$($_.Path)" } -join ' ' }
}

AfterAll { Set-Location $Checkout }

Describe 'Compare-PugLocation' {
    BeforeEach {
        . Use-BackedUpData
        $before = Get-Date
        Set-Files $data @{ 'a.txt' = 'edited'; 'new' = 'new' }
        Remove-Item data/b.log
        chmod 400 data/sub/c.txt
        $changes = 'Modified:a.txt Removed:b.log Added:new Metadata:sub/c.txt'
    }

    It 'compares with the disk and changes nothing, then one time with another' {
        $fingerprint = Get-Fingerprint $scratch
        Compare-PugLocation ./data | Format-Changes | Should -Be $changes
        Get-Fingerprint $scratch | Should -Be $fingerprint

        $null = Backup-PugLocation
        Compare-PugLocation | Should -BeNullOrEmpty
        Get-PugLocation | Compare-PugLocation -From $before -To (Get-Date) | Format-Changes | Should -Be $changes
        Compare-PugLocation -From $before -PathPrefix sub | Format-Changes | Should -Be 'Metadata:sub/c.txt'
        { Compare-PugLocation -From $before -To $before -Content } | Should -Throw -ErrorId 'AmbiguousParameterSet,*'
    }

    It 'finds rot with -Content, and a piped restore undoes each change but an addition' {
        $null = Backup-PugLocation
        sh -c 'touch -r data/new stamp; printf rot >data/new; touch -r stamp data/new'
        Compare-PugLocation | Should -BeNullOrEmpty
        (Compare-PugLocation -Content | Where-Object IsSuspect).Path | Should -Be 'new'

        $run = Get-Outcome { Compare-PugLocation -From $before | Restore-PugFile -Force }
        $run.Warnings | Should -Match 'leaves out 1 path'
        Compare-PugLocation -From $before | Format-Changes | Should -Be 'Added:new'
    }
}

Describe 'Measure-PugStorage' {
    It 'measures locations and folders, current against history' {
        . Use-BackedUpData
        Set-Files $scratch @{ 'data/a.txt' = 'edited'; 'other/same.txt' = 'three' }
        $null = Backup-PugLocation ./data, ./other

        (Measure-PugStorage).FullName | Should -Be $data, "$scratch/other"
        $whole, $sub = Measure-PugStorage ./data -Depth 1
        $whole.CurrentFiles, $whole.CurrentSize, $whole.HistoryFiles, $whole.HistorySize | Should -Be 3, 14, 1, 3
        $whole.HistoryFreeable | Should -BeGreaterThan 0
        $sub.Path, $sub.Freeable, $sub.Shared | Should -Be 'sub', 0, $sub.Stored
        (Measure-PugStorage -PathPrefix $data/sub).Stored | Should -Be $sub.Stored
    }
}
