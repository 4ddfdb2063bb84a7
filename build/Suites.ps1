# Builds and runs one test suite in a process of its own, and adds up its report.

$XunitProjects = @{ Engine = 'PugPS.Tests'; Cmdlets = 'PugPS.Cmdlets.Tests' }

function Build-Suite([string] $Suite) {
    if ($Suite -eq 'Pester') {
        Build-Module
        Invoke-Dotnet restore, build/Pester.csproj
    }
    else {
        Invoke-Dotnet build, "tests/$($XunitProjects[$Suite])", --configuration, Release
    }
}

function Invoke-Suite([string] $Suite, [string] $Filter, [hashtable] $Variables) {
    $report = [IO.Directory]::CreateDirectory("$Artifacts/test-results").FullName + "/$Suite.xml"
    [IO.File]::Delete($report)
    if ($Suite -eq 'Pester') {
        $pester = dotnet msbuild "$Root/build/Pester.csproj" -getProperty:PesterManifest -nodeReuse:false
        $exitCode = Invoke-Program $Variables.PUGTEST_PWSH '-NoProfile', '-NonInteractive', '-File', "$Root/build/Pester.ps1", $pester, $report, "*$Filter*" $Variables
    }
    else {
        $project = $XunitProjects[$Suite]
        $arguments = @(
            "$Artifacts/build/bin/$project/release/$project.dll", '-noLogo', '-noColor', '-result-junit', $report
            if ($Filter) { '-method', "*$Filter*" }
        )
        $exitCode = Invoke-Program (Find-Program dotnet) $arguments $Variables
    }

    if (-not [IO.File]::Exists($report)) { throw "The suite ended with code $exitCode and wrote no report." }
    $failedBefore = $Tally.Failed
    Add-Report ([xml] [IO.File]::ReadAllText($report)) -IsFiltered:([bool] $Filter -and $Suite -eq 'Pester')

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
