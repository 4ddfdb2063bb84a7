BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Checkout }

Describe 'Completion' {
    BeforeAll {
        function Complete([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }

        . Use-BackedUpData
        $awkward = 'two words', "it's", "curly$([char] 0x2019)s", 'x[1]', 'star*', 'tick`', '$cost', '-dash', '007', '1kb', 'a,b', '@at', '#tag', "new`nline`$x", 'back\slash', 'É'
        foreach ($name in $awkward) { Set-Files $scratch @{ "odd one/$name" = $name; "odd one/in [it]/$name" = $name } }
        sh -c 'printf stray >"odd one/$(printf "bad\377")"'
        $before = Get-Date
        Remove-Item data/b.log
        Set-Files $data @{ 'born.txt' = 'later' }
        $null = Backup-PugLocation ./data, './odd one'
        $null = New-PSDrive odd Pug './odd one' -Scope Global
    }

    AfterAll { Remove-PSDrive odd; sh -c 'rm odd*/bad*' }

    It 'offers the locations wherever one is taken' {
        $lacking = foreach ($command in Get-Command -Module PugPS) {
            foreach ($parameter in $command.Parameters.Values.Where{ $_.ParameterType.Name -like 'PugLocationName*' }) {
                if ((Complete "$command -$($parameter.Name) ") -join ' ' -cne "$data '$scratch/odd one'") { "$command -$($parameter.Name)" }
            }
        }
        $lacking | Should -BeNullOrEmpty
    }

    It 'offers <Expected> for: <Line>' -ForEach @(
        @{ Line = 'Compare-PugLocation od'; Expected = "'SCRATCH/odd one'" }
        @{ Line = 'Compare-PugLocation ./d'; Expected = 'SCRATCH/data' }
        @{ Line = 'Get-PugFile -Location ./data b'; Expected = 'b.log born.txt' }
        @{ Line = 'Get-PugFile -Location ./data -AsOf $before b'; Expected = 'b.log' }
        @{ Line = 'Restore-PugFile ./data/b.'; Expected = './data/b.log' }
        @{ Line = 'Restore-PugFile ./'; Expected = "./data './odd one'" }
        @{ Line = 'Restore-PugFile sub/'; Expected = 'sub/c.txt' }
        @{ Line = "Get-PugFile 'in ``[it``]/x"; Expected = "'in ``[it``]/x``[1``]'" }
        @{ Line = 'Restore-PugLocation ./data -PathPrefix s'; Expected = 'sub' }
        @{ Line = 'Measure-PugStorage ./data -PathPrefix s'; Expected = 'sub' }
        @{ Line = 'Get-Content odd:/two'; Expected = "'odd:/two words'" }
        @{ Line = 'Restore-PugFile -Instance ./none odd:/x'; Expected = "'odd:/x[1]'" }
        @{ Line = 'Get-PugFile -Instance ./none zz'; Expected = '' }
    ) {
        (Complete $Line) -join ' ' | Should -BeExactly $Expected.Replace('SCRATCH', $scratch)
    }

    It 'quotes so that each suggestion for <_> names exactly its file' -ForEach '-Path', '-LiteralPath' {
        $line = "Get-PugFile -Location './odd one' $_ "
        $suggestions = (TabExpansion2 $line $line.Length).CompletionMatches.Where{ $_.ResultType -eq 'ProviderItem' }
        $suggestions | Should -HaveCount ($awkward.Count + 1)
        foreach ($suggestion in $suggestions) {
            [PugPS.PugText]::Printable((& ([scriptblock]::Create($line + $suggestion.CompletionText))).Path) | Should -BeExactly $suggestion.ListItemText
        }
    }
}
