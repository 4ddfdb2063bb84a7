BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $cmdlets = (Get-Command -Module PugPS).Name
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $maml = [xml] (Get-Content -Raw "$Checkout/en-US/PugPS.dll-Help.xml")
    $about = Get-Help about_PugPS | Out-String
    $stale = 'docs/cmdlets/ must describe it, and ./build.ps1 Help must have run since'
}

Describe 'The help of <_>' -ForEach $cmdlets {
    BeforeAll {
        $name = $_
        $entry = $maml.helpItems.command | Where-Object { $_.details.name -eq $name }
    }

    It 'is what Get-Help shows' {
        $entry | Should -Not -BeNullOrEmpty -Because $stale
        (Get-Help $name).Synopsis | Should -Be $entry.details.description.para.Trim()
    }

    It 'has a description, inputs and outputs, and a place in about_PugPS' {
        $entry.description.InnerText, $entry.inputTypes.InnerText, $entry.returnValues.InnerText | ForEach-Object { $_ | Should -Not -BeNullOrEmpty -Because $stale }
        foreach ($type in (Get-Command $name).OutputType.Type) { $entry.returnValues.InnerText | Should -BeLike "*$($type.Name.TrimEnd('[]'.ToCharArray()))*" -Because $stale }
        $about | Should -Match "\b$name\b"
    }

    It 'describes exactly its parameters' {
        $parameters = (Get-Command $name).Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters }
        $entry.parameters.parameter.Where{ $_.description.InnerText }.name | Sort-Object | Should -Be ($parameters | Sort-Object) -Because $stale
    }

    It 'has every example of its page' {
        $section = (Get-Content -Raw "$Checkout/docs/cmdlets/$name.md") -replace '(?s)^.*?\n## EXAMPLES|\n## (?!EXAMPLES).*$'
        $examples = @($section -split '\n### ' | Select-Object -Skip 1)
        $examples | Should -Not -BeNullOrEmpty
        @($entry.examples.example).Count | Should -Be $examples.Count -Because $stale
        foreach ($code in [regex]::Matches($section, '(?s)```powershell\n(.*?)```')) {
            ($entry.examples.InnerText -replace '\s').Contains(($code.Groups[1].Value -replace '\s')) | Should -BeTrue -Because "$stale`n$code"
        }
    }
}
