# Runs one of Pug's commands. Exits with 0, with 1 after any error, or with 2 for wrong usage.
param([string] $Name, [Parameter(ValueFromRemainingArguments)] [string[]] $MarkedWords = @())

$ProgressPreference = 'SilentlyContinue'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
$exitCode = $null
try {
    . "$PSScriptRoot/Arguments.ps1"
    . "$PSScriptRoot/Output.ps1"
    Import-Module "$PSScriptRoot/../../PugPS.psd1" -ErrorAction Stop
    Open-Log Screen
    $command = (& "$PSScriptRoot/Commands.ps1")[$Name]
    $usage = "usage: $Name $($command.Usage)".TrimEnd()
    $arguments = Read-Arguments $command $MarkedWords.ForEach{ $_.Substring(1) }
    if ($arguments.Help) {
        Write-Line "$usage`n$($command.Summary)"
    }
    else {
        if ($command.IsJob) { Open-JobLog }
        & $command.Run @arguments 2>&1 3>&1 | Write-Record
    }
    $Output.Text.Flush()
    $exitCode = [int] $Output.HasFailed
}
catch {
    $isMisuse = $_.FullyQualifiedErrorId -eq 'Usage'
    $exitCode = $isMisuse ? 2 : 1
    Write-Problem $_
    if ($isMisuse) { $Output.Errors.WriteLine($usage) }
}
finally {
    # After Ctrl+C, pwsh -File would exit with 0.
    if ($null -eq $exitCode) { [Environment]::Exit(130) }
}
exit $exitCode
