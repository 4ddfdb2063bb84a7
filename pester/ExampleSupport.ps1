# Shared by the tests that run the examples of the help and the manual.

# The PowerShell blocks of some markdown as one script, and why it cannot be run, if so.
function New-Example([string] $Page, [string] $Title, [string] $Markdown) {
    $reasons = [ordered] @{
        's3://|mysql://|rclone:|https?://'                   = 'it needs an outside service'
        '-FromPug'                                           = 'it needs an installation of Pug'
        '(?m)-PugSchedule\b(?!.*-(CronFile|UnitFolder) \./)' = "it uses the user's crontab or systemd"
        '(?m)Start-PugService\b(?!.*-Once)|-Listen'          = 'it runs until it is stopped'
    }

    $code = [regex]::Matches($Markdown, '(?s)```powershell\n(.*?)```').ForEach{ $_.Groups[1].Value } -join "`n"
    @{ Page = $Page; Title = $Title; Code = $code; Reason = @($reasons.Keys.Where{ $code -match $_ }.ForEach{ $reasons[$_] }) + '' | Select-Object -First 1 }
}

function Find-Commands([string] $Code) { [scriptblock]::Create($Code).Ast.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true) }

# Runs those that have no reason against it, with a home of their own in the folder. Gives 'ran' or the error for each title.
function Invoke-Examples([hashtable[]] $Examples, [string] $ModuleManifest, [string] $Folder) {
    # Every absolute path moves into the scratch home. An exclude, which is no path, is harmless there too.
    $runnable = @(foreach ($example in $Examples.Where{ -not $_.Reason }) {
            @{ Page = $example.Page; Title = $example.Title; Code = $example.Code -replace '(?<=[\s''"=,(])/(?=[\w''"])', "$Folder/home/root/" }
        })
    $programs = @($runnable.ForEach{ Find-Commands $_.Code }.ForEach{ $_.GetCommandName() }) -notmatch '^[A-Z]\w+-[A-Z]\w+$'
    $programs | Should -BeNullOrEmpty -Because 'an example that starts a program needs a reason to be skipped'
    ConvertTo-Json $runnable | Set-Content "$Folder/examples.json"

    Set-Files $Folder @{ 'bin/crontab' = "#!/bin/sh`nexit 9"; 'bin/systemctl' = "#!/bin/sh`nexit 9"; 'home/.keep' = '' }
    chmod +x "$Folder/bin/crontab" "$Folder/bin/systemctl"
    $unset = @((Get-ChildItem env:).Name -cmatch '^(PUG_|XDG_|AWS_)').ForEach{ '-u', $_ }
    $output = env -C $Folder @unset "HOME=$Folder/home" "XDG_CACHE_HOME=$Folder/cache" "PATH=$Folder/bin:$env:PATH" "PUG_SYSLOG_SOCKET=$Folder/no-syslog" AWS_EC2_METADATA_DISABLED=true `
        pwsh -NoProfile -NonInteractive -File "$PSScriptRoot/ExampleHome.ps1" $ModuleManifest "$Folder/examples.json" "$Folder/results.json" 2>&1
    if ($LASTEXITCODE -ne 0) { throw $output -join "`n" }
    Get-Content -Raw "$Folder/results.json" | ConvertFrom-Json -AsHashtable
}
