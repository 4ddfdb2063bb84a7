BeforeDiscovery {
    . "$PSScriptRoot/ExampleSupport.ps1"
    $root = Split-Path $PSScriptRoot
    $examples = @(
        foreach ($page in Get-ChildItem "$root/docs/cmdlets" -Filter *-*.md) {
            $section = (Get-Content -Raw $page) -replace '(?s)^.*?\n## EXAMPLES|\n## (?!EXAMPLES).*$'
            foreach ($text in $section -split '\n### ' | Select-Object -Skip 1) { New-Example $page.BaseName "$($page.BaseName), $($text.Split("`n")[0])" $text }
        }
        foreach ($text in (Get-Content -Raw "$root/docs/history.md") -split '\n## ' -match '```powershell') { New-Example history "history.md, $($text.Split("`n")[0])" $text }
        $about = [regex]::Matches((Get-Content -Raw "$root/en-US/about_PugPS.help.txt"), '(?m)^ +PS> ((?:.*\|\n)*.*)').ForEach{ $_.Groups[1].Value }
        New-Example about about_PugPS "``````powershell`n$($about -join "`n")`n``````"
    )
}

Describe 'The example' -ForEach @{ Examples = $examples } {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        . "$PSScriptRoot/ExampleSupport.ps1"
        $results = Invoke-Examples $Examples $Manifest (New-Scratch)
    }

    It '<Title>' -ForEach $Examples {
        $Code | Should -Not -BeNullOrEmpty
        if (-not $Reason) {
            if ($results[$Title] -ne 'ran') { throw "It failed: $($results[$Title])" }
            return
        }

        # An example that would reach beyond its scratch home is only checked for its parameters.
        foreach ($command in @(Find-Commands $Code).Where{ $_.GetCommandName() -like '*-Pug*' }) {
            Get-Command $command.GetCommandName() -ErrorAction Stop | Should -Not -BeNullOrEmpty
            [Management.Automation.Language.StaticParameterBinder]::BindCommand($command, $true).BindingExceptions.Keys | Should -BeNullOrEmpty
        }
        Set-ItResult -Skipped -Because $Reason
    }
}
