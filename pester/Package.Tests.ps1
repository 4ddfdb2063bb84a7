# One clone serves both ways of installing, since a build is most of the cost.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/ExampleSupport.ps1"

    # Runs pwsh as a user whose home is that folder, and who has nothing installed. The analyzers change no output, and lint has run them.
    function Invoke-AsUser([string] $Name, [string] $Folder, [string[]] $Arguments) {
        $userHome = [IO.Directory]::CreateDirectory("$TestDrive/$Name").FullName
        $unset = @((Get-ChildItem env:).Name -cmatch '^(PUG_(?!SYSLOG)|XDG_|PSModulePath$)').ForEach{ '-u', $_ }
        $output = env -C $Folder @unset HOME=$userHome NuGetAudit=false RunAnalyzers=false pwsh -NoProfile -NonInteractive @Arguments 2>&1
        if ($LASTEXITCODE -ne 0) { throw "pwsh $Arguments ended with code ${LASTEXITCODE}:`n$($output -join "`n")" }
        $output.ForEach{ "$_" }
    }

    function Test-Installed([string] $Name) {
        $work = "$TestDrive/$Name-work"
        Set-Files $work @{ 'data/kept.txt' = 'kept'; 'data/sub/budget.xlsx' = 'sums' }
        $lines = Invoke-AsUser $Name $work '-Command', {
            $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
            $null = Backup-PugLocation ./data
            Remove-Item data/sub/budget.xlsx
            $null = Backup-PugLocation
            $null = Get-PugFile *.xlsx | Where-Object Status -EQ Deleted | Restore-PugFile -Destination ./found/
            $null = New-PSDrive pug Pug ./data
            $base = (Get-Module PugPS).ModuleBase
            $base
            [PugPS.PugText].Assembly.Location.StartsWith("$base/lib/")
            Get-Content pug:/kept.txt
            (Get-PugLocation | Out-String) -match 'Files +Pending'
            (Get-Help Get-PugFile).Synopsis
            (Get-Help about_PugPS | Out-String) -match 'SHORT DESCRIPTION'
            Test-Path "$base/pester/PugPS.Checks.ps1"
            (& "$base/commands/plocations" | Out-String).Contains("$PWD/data")
        }

        $lines | Should -Be "$TestDrive/$Name/.local/share/powershell/Modules/PugPS/$version", 'True', 'kept', 'True', 'Lists the versions of files in the backup.', 'True', 'True', 'True'
        Get-Files "$work/found" | Should -Be 'sub/budget.xlsx=sums'
    }

    $version = (Import-PowerShellDataFile $Manifest).ModuleVersion
    $origin, $clone, $repository = "$TestDrive/origin.git", "$TestDrive/a clone", "$TestDrive/repository"

    # The files as they are now, committed or not.
    git init --quiet --bare --initial-branch main $origin
    git -C $Checkout --git-dir $origin --work-tree . add --all
    git -C $Checkout --git-dir $origin --work-tree . -c user.name=Test -c user.email=test@localhost commit --quiet --message Test
    git clone --quiet "file://$origin" $clone
    Test-Path -LiteralPath "$clone/artifacts" | Should -BeFalse
    (Get-Item -LiteralPath "$clone/build.ps1").UnixMode | Should -BeLike '-rwx*'

    $null = Invoke-AsUser 'cloner' $clone '-File', './build.ps1', 'Install'
    $null = Invoke-AsUser 'packer' $clone '-File', './build.ps1', 'Package'
    $null = New-Item -ItemType Directory $repository
    Move-Item -LiteralPath "$clone/artifacts/PugPS.$version.nupkg" $repository
    Move-Item -LiteralPath "$clone/artifacts/PugPS" "$TestDrive/PugPS"
    rm -rf -- $clone
}

Describe 'The package' {
    It 'passes Test-ModuleManifest, and names every cmdlet and view' {
        $staged, $source = (Test-ModuleManifest "$TestDrive/PugPS/PugPS.psd1" -ErrorAction Stop), (Import-PowerShellDataFile $Manifest)
        $staged.ExportedCmdlets.Keys | Sort-Object | Should -Be ($source.CmdletsToExport | Sort-Object)
        $staged.ExportedFormatFiles | Should -Be @($source.FormatsToProcess).ForEach{ "$TestDrive/PugPS/$(Split-Path $_ -Leaf)" }
    }

    It 'has the native libraries of <Runtime>' -ForEach @(@{ Runtime = 'linux-x64'; Machine = 62 }, @{ Runtime = 'linux-arm64'; Machine = 183 }) {
        $libraries = Get-ChildItem "$TestDrive/PugPS/lib/$Runtime" -Filter *.so
        $libraries.Name -match 'sqlite|zstd' | Should -HaveCount 2
        $libraries.ForEach{ (Get-Content $_ -AsByteStream -TotalCount 19)[-1] } | Sort-Object -Unique | Should -Be $Machine
    }
}

Describe 'The package, installed from a local repository' {
    BeforeAll {
        $null = Invoke-AsUser 'gallery' $TestDrive '-Command', {
            $ErrorActionPreference = 'Stop'
            Get-PSResourceRepository | Unregister-PSResourceRepository
            Register-PSResourceRepository Local "$PWD/repository" -Trusted
            Install-PSResource PugPS -Repository Local -Quiet
        }
    }

    It 'loads by itself, backs up and restores' { Test-Installed 'gallery' }

    It "does the README's examples, one after the other" {
        $readme, $folder = (New-Example README README (Get-Content -Raw "$Checkout/README.md")), (New-Scratch)
        $readme.Reason | Should -BeNullOrEmpty
        (Invoke-Examples $readme "$TestDrive/gallery/.local/share/powershell/Modules/PugPS/$version/PugPS.psd1" $folder).README | Should -Be 'ran'
        Get-Files "$folder/home/work/found" | Should -BeLike 'old.xlsx=Documents/old.xlsx *'
    }
}

Describe 'The Install task of a clone' {
    It 'gives a module that loads by itself with the clone gone, backs up and restores' { Test-Installed 'cloner' }
}
