# Runs examples for ExampleSupport.ps1, each in a fresh copy of one made-up home. HOME must be a scratch folder.
param([string] $Manifest, [string] $ExampleFile, [string] $ResultFile)

$ErrorActionPreference = 'Stop'
if ($HOME -ne "$(Split-Path $ExampleFile)/home") { throw 'This script replaces the home folder, and runs only in its own.' }
Import-Module $Manifest
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
$ConfirmPreference = 'None'
$instance = "$HOME/.local/share/pugps"

function Read-Host([string] $Prompt, [switch] $AsSecureString) { ConvertTo-SecureString 'correct horse battery staple' -AsPlainText }

function Write-Files([string[]] $Paths) { foreach ($path in $Paths) { $null = New-Item "$HOME/$path" -Value "$path $([guid]::NewGuid())" -Force } }

# Examples ask for days gone by, so the first backup is dated back.
function Set-BackupAge([int] $Days) {
    $sqlite = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([PugPS.ModuleLoadContext]::LoadCmdlets()).LoadFromAssemblyName('SQLitePCLRaw.core').GetType('SQLitePCL.raw')
    $catalog, $span = $null, ([long] $Days * 86400 * 1000000000)
    $null = $sqlite::sqlite3_open("$instance/catalog.db", [ref] $catalog)
    if ($sqlite::sqlite3_exec($catalog, "UPDATE files SET seen = seen - $span, began = began - $span") -ne 0) { throw 'The backup could not be dated back.' }
    $catalog.Dispose()
}

# What the examples of a page take for granted, beyond the home that all share.
function Initialize-Page([string] $Page, [string] $Code) {
    switch -Regex ($Page) {
        '^(Add-PugLocation|Initialize-PugInstance)$' { Remove-Item $instance -Recurse -Force }
        '^(Get|Unregister)-PugSchedule$' { Register-PugSchedule -CronFile ./pugps }
        '^Unprotect-PugFile$' {
            Protect-PugFile ./report.pdf -Password (Read-Host)
            Remove-Item ./report.pdf
            Protect-PugFile -Text "Name`npwsh" -Destination ./processes.csv.aes -KeyFile ~/export.key
            Protect-PugFile -Text disk -Destination ./disk.aes -KeyFile ./old.key
        }
        '^Restore-PugDatabase$' {
            Copy-Item $instance/keys ./keys -Recurse
            Copy-Item $instance/store ~/root/mnt/backup/pug -Recurse
            if ($Code -match 'RecoveryKit') { Export-PugRecoveryKit ./pug-kit.aes -Password (Read-Host) }
        }
        '^Get-PugConfiguration$' { Copy-Item $instance ~/root/srv/pugps -Recurse }
    }
}

Write-Files 'Documents/report.txt', 'Documents/budget.xlsx', 'Documents/old.xlsx', 'Documents/taxes/2025.pdf', 'Documents/taxes/notes.txt', 'src/main.c', 'src/.env',
    'projects/one/a', 'projects/two/b', 'work/report.pdf', 'work/sales.csv', 'root/mnt/data/Documents/report.txt', 'root/mnt/backup/.keep', 'root/srv/.keep'
foreach ($key in 'secrets/pug.key', 'export.key', 'work/old.key', 'work/new.key') {
    $null = New-Item "$HOME/$key" -Force
    [IO.File]::WriteAllText("$HOME/$key", [guid]::NewGuid().ToString(), [Text.Encoding]::Unicode)
    [IO.File]::SetUnixFileMode("$HOME/$key", 'UserRead, UserWrite')
}
$null = Backup-PugLocation ~/Documents, ~/src
Set-BackupAge 40
Write-Files 'Documents/report.txt'
Remove-Item ~/Documents/old.xlsx, ~/Documents/taxes/notes.txt
$null = Backup-PugLocation
cp -a $HOME "$HOME.template"

$results = @{}
foreach ($example in Get-Content -Raw $ExampleFile | ConvertFrom-Json) {
    Set-Location /
    Get-PSDrive -PSProvider Pug | Remove-PSDrive
    sh -c 'rm -rf -- "$0" && cp -a -- "$0.template" "$0"' $HOME
    Set-Location ~/work
    $variables = (Get-ChildItem env:).Name
    try {
        $null = Initialize-Page $example.Page $example.Code
        $null = & ([scriptblock]::Create($example.Code)) | Out-String -Width 80
        $results[$example.Title] = 'ran'
    }
    catch { $results[$example.Title] = "$($_.FullyQualifiedErrorId): $_" }
    Get-ChildItem env: | Where-Object Name -NotIn $variables | Remove-Item
}
$results | ConvertTo-Json | Set-Content $ResultFile
