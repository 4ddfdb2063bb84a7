# Turns docs/cmdlets/*.md into the MAML that Get-Help reads.

function Update-HelpFile {
    if (-not (Get-Module -ListAvailable Microsoft.PowerShell.PlatyPS)) {
        throw "Help needs PlatyPS 1.0. Get it from the PowerShell Gallery: ./build.ps1 Run 'Install-PSResource Microsoft.PowerShell.PlatyPS'"
    }
    Import-Module Microsoft.PowerShell.PlatyPS

    $pages = Get-ChildItem -LiteralPath "$Root/docs/cmdlets" -Filter '*-*.md' | Sort-Object Name
    $help = foreach ($page in $pages) { Import-HelpPage $page }

    # PlatyPS writes into a folder named after the module.
    Remove-Folder "$Artifacts/help"
    $null = $help | Export-MamlCommandHelp -OutputFolder "$Artifacts/help" -Force
    $maml = [IO.File]::ReadAllText("$Artifacts/help/PugPS/PugPS.dll-Help.xml")

    # It leaves code fences in examples, and marks their blank lines with a control character. Get-Help would print both.
    $maml = $maml.Replace('&#x80;', '&#xA0;') -replace '```[a-z]+\n|\n```'

    # The links between pages mean nothing in a terminal, and there is no online version.
    $maml = $maml -replace '(?s)\s*<maml:navigationLink>\s*<maml:linkText>Online Version.*?</maml:navigationLink>' -replace '<maml:uri>[\w./-]+\.md</maml:uri>', '<maml:uri />'
    $null = [IO.Directory]::CreateDirectory("$Root/en-US")
    [IO.File]::WriteAllText("$Root/en-US/PugPS.dll-Help.xml", $maml.TrimEnd() + "`n")
    Write-Note "Wrote en-US/PugPS.dll-Help.xml from $(@($pages).Count) pages."
}

# PlatyPS records what it could not read, and goes on.
function Import-HelpPage([IO.FileInfo] $Page) {
    $help = Import-MarkdownCommandHelp -LiteralPath $Page.FullName
    $problems = @(
        $help.Diagnostics.Messages | Where-Object Severity -In 'Warning', 'Error' | ForEach-Object { "$($_.Source): $($_.Message) ($($_.Identifier))" }
        if ($help.ModuleName -cne 'PugPS' -or $help.ExternalHelpFile -cne 'PugPS.dll-Help.xml') {
            "The front matter needs 'Module Name: PugPS' and 'external help file: PugPS.dll-Help.xml'."
        }
        if ([IO.File]::ReadAllText($Page.FullName).Contains('{{')) { 'A {{ placeholder }} is not filled in.' }
    )
    if ($problems) { throw "docs/cmdlets/$($Page.Name):`n  $($problems -join "`n  ")" }
    $help
}
