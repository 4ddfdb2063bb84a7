# Shared by the tests of the built module. Dot-source it in BeforeAll.

$Checkout = Split-Path $PSScriptRoot
$Manifest = "$Checkout/PugPS.psd1"
Import-Module $Manifest -ErrorAction Stop

# Makes an empty folder, and points the default instance at 'instance' in it. Call it in BeforeEach.
function New-Scratch {
    $folder = [IO.Directory]::CreateDirectory("$TestDrive/$([guid]::NewGuid().ToString('N'))").FullName
    $env:PUG_HOME = "$folder/instance"
    $folder
}

# Runs text in a new pwsh that has not loaded the module; $Manifest is set there.
function Invoke-Pwsh([string] $Text) {
    $output = pwsh -NoProfile -NonInteractive -Command "`$Manifest = '$($Manifest.Replace("'", "''"))'; $Text" 2>&1
    [pscustomobject] @{ ExitCode = $LASTEXITCODE; Lines = @($output | ForEach-Object { "$_" }) }
}
