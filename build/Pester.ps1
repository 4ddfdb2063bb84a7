# Runs pester/*.Tests.ps1. The test task starts it in a pwsh of its own, with a scratch home folder.
param([string] $PesterManifest, [string] $Report, [string] $FullName)

Import-Module $PesterManifest -ErrorAction Stop

# pwsh puts its own folder first, where the tool's package has a pwsh that may not run on this machine.
$env:PATH = "$([IO.Path]::GetDirectoryName($env:PUGTEST_PWSH)):$env:PATH"

$configuration = New-PesterConfiguration
$configuration.Run.Path = @(Get-ChildItem -LiteralPath "$PSScriptRoot/../pester" -Filter '*.Tests.ps1').FullName
$configuration.Run.Exit = $true
$configuration.Filter.FullName = $FullName
$configuration.Output.RenderMode = [Console]::IsOutputRedirected ? 'Plaintext' : 'Auto'
$configuration.TestResult.Enabled = $true
$configuration.TestResult.OutputFormat = 'JUnitXml'
$configuration.TestResult.OutputPath = $Report
Invoke-Pester -Configuration $configuration
