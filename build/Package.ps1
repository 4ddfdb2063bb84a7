# Lays the module out as it is shipped, then packs or installs it.

function New-Package {
    $staged = "$Artifacts/PugPS"
    $version = New-ModuleFolder $staged 'linux-x64', 'linux-arm64'
    $package = "$Artifacts/PugPS.$version.nupkg"
    [IO.File]::Delete($package)
    Compress-PSResource -Path $staged -DestinationPath $Artifacts
    Set-CommandMode $package
    Write-Note "Staged $staged and packed $package."
}

# NuGet records no modes, but the zip format has room for them, and Install-PSResource and unzip apply them.
function Set-CommandMode([string] $Package) {
    $zip = [IO.Compression.ZipFile]::Open($Package, 'Update')
    try {
        foreach ($entry in $zip.Entries.Where{ $_.FullName -match '^commands/[^/]+$' }) { $entry.ExternalAttributes = [Convert]::ToInt32('100755', 8) -shl 16 }
    }
    finally {
        $zip.Dispose()
    }
}

function Install-ForUser {
    $data = $env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share"
    $versions = "$data/powershell/Modules/PugPS"

    # Staged beside its place and then renamed, so that a scheduled job never loads half a module.
    $staged = "$versions/.staged"
    $version = New-ModuleFolder $staged $MachineRuntime
    Remove-Folder "$versions/$version"
    [IO.Directory]::Move($staged, "$versions/$version")
    Write-Note "Installed PugPS $version in $versions/$version."
}

# Returns the module's version.
function New-ModuleFolder([string] $Path, [string[]] $Runtimes) {
    foreach ($runtime in $Runtimes) { Build-Module $runtime }

    Remove-Folder $Path
    $null = [IO.Directory]::CreateDirectory("$Path/lib")
    Copy-Item -LiteralPath $Runtimes.ForEach{ "$Artifacts/lib/$_" } -Destination "$Path/lib" -Recurse
    $manifest = Import-PowerShellDataFile -LiteralPath "$Root/PugPS.psd1"
    $shipped = @($manifest.RootModule) + $manifest.FormatsToProcess + 'LICENSE', 'en-US', 'commands'
    Copy-Item -LiteralPath $shipped.ForEach{ "$Root/$_" } -Destination $Path -Recurse
    Copy-Item -LiteralPath "$Root/pester/PugPS.Checks.ps1" -Destination ([IO.Directory]::CreateDirectory("$Path/pester").FullName)
    [IO.File]::WriteAllText("$Path/PugPS.psd1", [IO.File]::ReadAllText("$Root/PugPS.psd1").Replace("'src/PugPS/", "'"))
    (Test-ModuleManifest -Path ([WildcardPattern]::Escape("$Path/PugPS.psd1"))).Version
}
