BeforeDiscovery {
    # An example that would reach beyond its scratch home is only checked for its parameters.
    $reasons = [ordered] @{
        's3://|mysql://|rclone:|https?://'                              = 'it needs an outside service'
        '-FromPug'                                                      = 'it needs an installation of Pug'
        '(?m)-PugSchedule\b(?!.*-(CronFile|UnitFolder) \./)'            = "it uses the user's crontab or systemd"
        '(?m)Start-PugService\b(?!.*-Once)|-Listen'                     = 'it runs until it is stopped'
    }

    $root = Split-Path $PSScriptRoot
    $examples = @(
        foreach ($page in Get-ChildItem "$root/docs/cmdlets" -Filter *-*.md) {
            $section = (Get-Content -Raw $page) -replace '(?s)^.*?\n## EXAMPLES|\n## (?!EXAMPLES).*$'
            foreach ($text in $section -split '\n### ' | Select-Object -Skip 1) { @{ Page = $page.BaseName; Title = "$($page.BaseName), $($text.Split("`n")[0])"; Text = $text } }
        }
        foreach ($text in (Get-Content -Raw "$root/docs/history.md") -split '\n## ' -match '```powershell') { @{ Page = 'history'; Title = "history.md, $($text.Split("`n")[0])"; Text = $text } }
        $about = [regex]::Matches((Get-Content -Raw "$root/en-US/about_PugPS.help.txt"), '(?m)^ +PS> ((?:.*\|\n)*.*)').ForEach{ $_.Groups[1].Value }
        @{ Page = 'about'; Title = 'about_PugPS'; Text = "``````powershell`n$($about -join "`n")`n``````" }
    )
    foreach ($example in $examples) {
        $example.Code = [regex]::Matches($example.Text, '(?s)```powershell\n(.*?)```').ForEach{ $_.Groups[1].Value } -join "`n"
        $example.Reason = @($reasons.Keys.Where{ $example.Code -match $_ }.ForEach{ $reasons[$_] }) + '' | Select-Object -First 1
    }
}

Describe 'The example' -ForEach @{ Examples = $examples } {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        function Find-Nodes([string] $Code, [type] $Type) { [scriptblock]::Create($Code).Ast.FindAll({ $args[0] -is $Type }, $true) }

        # Every absolute path moves into the scratch home. An exclude, which is no path, is harmless there too.
        $folder = New-Scratch
        $runnable = foreach ($example in $Examples.Where{ -not $_.Reason }) {
            @{ Page = $example.Page; Title = $example.Title; Code = $example.Code -replace '(?<=[\s''"=,(])/(?=[\w''"])', "$folder/home/root/" }
        }
        $programs = $runnable.ForEach{ Find-Nodes $_.Code ([Management.Automation.Language.CommandAst]) }.ForEach{ $_.GetCommandName() } -notmatch '^[A-Z]\w+-[A-Z]\w+$'
        $programs | Should -BeNullOrEmpty -Because 'an example that starts a program needs a reason to be skipped'
        ConvertTo-Json $runnable | Set-Content "$folder/examples.json"

        Set-Files $folder @{ 'bin/crontab' = "#!/bin/sh`nexit 9"; 'bin/systemctl' = "#!/bin/sh`nexit 9"; 'home/.keep' = '' }
        chmod +x "$folder/bin/crontab" "$folder/bin/systemctl"
        $unset = @((Get-ChildItem env:).Name -cmatch '^(PUG_|XDG_|AWS_)').ForEach{ '-u', $_ }
        $output = env -C $folder @unset "HOME=$folder/home" "XDG_CACHE_HOME=$folder/cache" "PATH=$folder/bin:$env:PATH" "PUG_SYSLOG_SOCKET=$folder/no-syslog" AWS_EC2_METADATA_DISABLED=true `
            pwsh -NoProfile -NonInteractive -File "$PSScriptRoot/ExampleHome.ps1" $Manifest "$folder/examples.json" "$folder/results.json" 2>&1
        if ($LASTEXITCODE -ne 0) { throw $output -join "`n" }
        $results = Get-Content -Raw "$folder/results.json" | ConvertFrom-Json -AsHashtable
    }

    It '<Title>' -ForEach $Examples {
        $Code | Should -Not -BeNullOrEmpty
        if (-not $Reason) {
            if ($results[$Title] -ne 'ran') { throw "It failed: $($results[$Title])" }
            return
        }

        foreach ($command in (Find-Nodes $Code ([Management.Automation.Language.CommandAst])).Where{ $_.GetCommandName() -like '*-Pug*' }) {
            Get-Command $command.GetCommandName() -ErrorAction Stop | Should -Not -BeNullOrEmpty
            [Management.Automation.Language.StaticParameterBinder]::BindCommand($command, $true).BindingExceptions.Keys | Should -BeNullOrEmpty
        }
        Set-ItResult -Skipped -Because $Reason
    }
}
