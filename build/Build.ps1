# Publishes the module's libraries to artifacts/lib/, where the loader of a checkout looks for them.

function Build-Module([string] $Runtime = $MachineRuntime) {
    $library = "$Artifacts/lib/$Runtime"
    $stamp = "$library.sources"
    $sources = Get-SourceState
    $isCurrent = { [IO.File]::Exists("$library/PugPS.dll") -and [IO.File]::Exists($stamp) -and [IO.File]::ReadAllText($stamp) -ceq $sources }
    if (& $isCurrent) { return }

    $lock = Wait-BuildLock
    try {
        if (& $isCurrent) { return }
        Write-Note "Building PugPS for $Runtime..."

        # Into a new folder, so that no library of an earlier build stays, and a pwsh that has them open is not harmed.
        Remove-Folder "$library.new"
        Invoke-Dotnet publish, src/PugPS, --configuration, Release, "-p:ModuleRuntime=$Runtime", --output, "$library.new"
        Remove-Folder $library
        [IO.Directory]::Move("$library.new", $library)
        [IO.File]::WriteAllText($stamp, $sources)
    }
    finally {
        $lock.Dispose()
    }
}

# A listing, not the newest time, so that a deleted file or an older copy of one counts as a change.
function Get-SourceState {
    $files = [IO.DirectoryInfo]::new("$Root/src").GetFiles('*', 'AllDirectories') + [IO.DirectoryInfo]::new($Root).GetFiles('*.props')
    [string[]] $lines = foreach ($file in $files) {
        if ($file.Extension -notin '.psm1', '.ps1xml') { "$($file.FullName) $($file.Length) $($file.LastWriteTimeUtc.Ticks)" }
    }
    [Array]::Sort($lines, [StringComparer]::Ordinal)
    $lines -join "`n"
}

# Two runs at once would write the same files.
function Wait-BuildLock {
    $null = [IO.Directory]::CreateDirectory("$Artifacts/lib")
    $wouldBlock = 11
    while ($true) {
        try { return [IO.File]::Open("$Artifacts/build.lock", 'OpenOrCreate', 'ReadWrite', 'None') }
        catch [IO.IOException] {
            if ($_.Exception.GetBaseException().HResult -ne $wouldBlock) { throw }
            Start-Sleep -Milliseconds 500
        }
    }
}
