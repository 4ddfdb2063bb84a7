# Runs PowerShell text with the module loaded, and exits with 1 if it wrote an error. pwsh alone would exit with 0.
param([string] $Command)

try { $text = [scriptblock]::Create($Command) }
catch {
    [Console]::Error.WriteLine($_.Exception.GetBaseException().Message)
    exit 1
}

Import-Module "$PSScriptRoot/../PugPS.psd1" -ErrorAction Stop
if ([Console]::IsOutputRedirected) { $PSStyle.OutputRendering = 'PlainText' }

# $Error also holds errors that were caught or silenced, so the error stream itself is watched.
# There is no try block, since one would end the text at the first failed statement.
$wroteError = $false
& { & $text | Out-Default } 2>&1 | ForEach-Object {
    if ($_.FullyQualifiedErrorId -like 'NativeCommandError*') {
        [Console]::Error.WriteLine($_.Exception.Message)
    }
    else {
        $wroteError = $true
        $source = $_.InvocationInfo.MyCommand.Name
        [Console]::Error.WriteLine($source ? "${source}: $_" : "$_")
    }
}
exit [int] $wroteError
