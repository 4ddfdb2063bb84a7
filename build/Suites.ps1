# Builds and runs one test suite in a process of its own, and adds up its report.

$XunitProjects = @{ Engine = 'PugPS.Tests'; Cmdlets = 'PugPS.Cmdlets.Tests' }

function Build-Suite([string] $Suite) {
    if ($Suite -eq 'Pester') {
        Invoke-Dotnet restore, src/PugPS, '-p:ModuleRuntime=linux-arm64'
        Build-Module
        Invoke-Dotnet restore, build/Pester.csproj
    }
    else {
        Invoke-Dotnet build, "tests/$($XunitProjects[$Suite])", --configuration, Release
    }
}

# With -Aside, what the suite prints is kept until it is waited for.
function Start-Suite([string] $Suite, [string] $Filter, [hashtable] $Variables, [switch] $Aside) {
    $results = [IO.Directory]::CreateDirectory("$Artifacts/test-results").FullName
    $report, $log = "$results/$Suite.xml", ($Aside ? "$results/$Suite.log" : $null)
    [IO.File]::Delete($report)
    $program, $arguments = @(
        if ($Aside) { 'sh', '-c', 'exec "$@" >"$0" 2>&1', $log }
        if ($Suite -eq 'Pester') {
            $pester = dotnet msbuild "$Root/build/Pester.csproj" -getProperty:PesterManifest -nodeReuse:false
            $Variables.PUGTEST_PWSH, '-NoProfile', '-NonInteractive', '-File', "$Root/build/Pester.ps1", $pester, $report, "*$Filter*"
        }
        else {
            $project = $XunitProjects[$Suite]
            (Find-Program dotnet), "$Artifacts/build/bin/$project/release/$project.dll", '-noLogo', '-noColor', '-result-junit', $report

            # Twice as many tests as cores, since they wait so much for disks and servers.
            '-maxThreads', (2 * [Environment]::ProcessorCount)
            if ($Filter) { '-method', "*$Filter*" }
        }
    )
    [pscustomobject] @{ Process = Start-Program $program $arguments $Variables; Report = $report; Log = $log; IsFiltered = $Filter -and $Suite -eq 'Pester' }
}

function Wait-Suite([psobject] $Run) {
    $exitCode = Wait-Program $Run.Process
    if ($Run.Log) { [Console]::Write([IO.File]::ReadAllText($Run.Log)) }
    if (-not [IO.File]::Exists($Run.Report)) { throw "The suite ended with code $exitCode and wrote no report." }
    $failedBefore = $Tally.Failed
    Add-Report ([xml] [IO.File]::ReadAllText($Run.Report)) -IsFiltered:$Run.IsFiltered

    # A fixture or a test file can fail outside every test.
    if ($exitCode -ne 0 -and $Tally.Failed -eq $failedBefore) { throw "The suite ended with code $exitCode." }
}

function Add-Report([xml] $JUnit, [switch] $IsFiltered) {
    foreach ($case in $JUnit.SelectNodes('//testcase')) {
        if ($IsFiltered -and $case.GetAttribute('status') -eq 'NotRun') { continue }
        if ($case.SelectSingleNode('failure | error')) { Add-Failure $case.GetAttribute('name') }
        elseif ($case.SelectSingleNode('skipped')) { $Tally.Skipped++ }
        else { $Tally.Passed++ }
    }
}
