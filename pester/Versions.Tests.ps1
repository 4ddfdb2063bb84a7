BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'Get-PugFile' {
    BeforeAll {
        . Use-BackedUpData
        $before = Get-Date
        Set-Files $data @{ 'a.txt' = 'edited'; 'x[1].TXT' = 'odd' }
        Remove-Item data/b.log
        $null = Backup-PugLocation
    }

    It 'with <Arguments> lists <Expected>' -ForEach @(
        @{ Arguments = ''; Expected = 'a.txt b.log sub/c.txt a.txt x[1].TXT' }
        @{ Arguments = '*.txt'; Expected = 'a.txt sub/c.txt a.txt' }
        @{ Arguments = 'b.???, [s]ub/*'; Expected = 'b.log sub/c.txt' }
        @{ Arguments = 'sub'; Expected = 'sub/c.txt' }
        @{ Arguments = './data/s*'; Expected = 'sub/c.txt' }
        @{ Arguments = '$data/b.log'; Expected = 'b.log' }
        @{ Arguments = '-LiteralPath x[1].TXT'; Expected = 'x[1].TXT' }
        @{ Arguments = '-Status Deleted'; Expected = 'a.txt b.log' }
        @{ Arguments = '-Latest'; Expected = 'b.log sub/c.txt a.txt x[1].TXT' }
        @{ Arguments = '-AsOf $before'; Expected = 'a.txt b.log sub/c.txt' }
        @{ Arguments = '-AsOf $before.ToString("o")'; Expected = 'a.txt b.log sub/c.txt' }
        @{ Arguments = 'sub -IncludeDirectory'; Expected = 'sub sub/c.txt' }
        @{ Arguments = 'none*'; Expected = '' }
    ) {
        (& ([scriptblock]::Create("Get-PugFile $Arguments"))).Path -join ' ' | Should -BeExactly $Expected
    }

    It 'describes a version as the file system does' {
        $old, $new = Get-PugFile a.txt
        $file = Get-Item data/a.txt
        $new.FullName, $new.Name, $new.Length, $new.Size, $new.LastWriteTime, $new.Owner, $new.Group, $new.Sha256, $new.Mode |
            Should -Be $file.FullName, $file.Name, 6, 6, $file.LastWriteTime, $file.User, $file.Group, (Get-FileHash $file).Hash, (stat -c %04a $file)
        $old.Status, $new.Status, $old.EndedAt, $new.EndedAt | Should -Be 'Deleted', 'Archived', $new.SeenAt, $null
    }

    It 'finds a version by its id' {
        (Get-PugFile -Id (Get-PugFile b.log).Id).Path | Should -Be 'b.log'
    }

    It 'gives the history of what Get-ChildItem lists' {
        (Get-ChildItem data -Filter a.* | Get-PugFile).Size | Should -Be 3, 6
    }
}
