# Loads the cmdlets into a private load context. It calls no cmdlet of another module, since loading one is slow.

$ErrorActionPreference = 'Stop'
if (-not $IsLinux) { throw 'PugPS runs on Linux only.' }

$runtime = 'linux-' + [Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture.ToString().ToLowerInvariant()
$model = "$PSScriptRoot/lib/$runtime/PugPS.Model.dll"
if (-not [IO.File]::Exists($model)) {
    $model = [IO.Path]::GetFullPath("$PSScriptRoot/../../artifacts/lib/$runtime/PugPS.Model.dll")
}
if (-not [IO.File]::Exists($model)) {
    throw "This copy of PugPS has no build for $runtime. Run ./build.ps1 in its checkout."
}

try {
    $null = [Runtime.Loader.AssemblyLoadContext]::Default.LoadFromAssemblyPath($model)
}
catch [IO.FileLoadException] {
    throw 'Another build of PugPS is loaded in this process, and .NET cannot unload it. Start a new pwsh.'
}

# On a second import, -Assembly finds its cached module and imports nothing (PowerShell issue 20710); -ModuleInfo does.
$cmdlets = Import-Module -Assembly ([PugPS.ModuleLoadContext]::LoadCmdlets()) -PassThru
Import-Module -ModuleInfo $cmdlets
