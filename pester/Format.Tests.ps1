BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $outputTypes = [PugPS.PugSetting].Assembly.GetExportedTypes() |
        Where-Object { $_.IsClass -and -not $_.IsAbstract -and $_.GetConstructor([type[]] @()) }
}

Describe 'The view of <_.Name>' -ForEach $outputTypes {
    BeforeAll {
        $type = $_
        $samples = @{
            [string] = "a`e[2Jb"; [object] = "a`e[2Jb"; [PugPS.PugList[string]] = [PugPS.PugList[string]]::new([string[]] "a`e[2Jb")
            [string[]] = [string[]] "a`e[2Jb"; [long] = 123L; [timespan] = [timespan]::FromMinutes(2)
        }
        $object = [Activator]::CreateInstance($type)
        foreach ($property in $type.GetProperties().Where{ $_.CanWrite -and $samples.ContainsKey($_.PropertyType) }) {
            $isOurs = "$($type.Name).$($property.Name)" -in 'PugSetting.Name', 'PugSetting.Variable', 'PugInstance.Id', 'PugFileVersion.Mode', 'PugFileVersion.Sha256'
            $property.SetValue($object, ($isOurs ? 'text' : $samples[$property.PropertyType]).psobject.BaseObject)
        }
    }

    It 'exists, evaluates, drops no column at 80 and escapes control characters' {
        $views = (Get-FormatData $type.FullName).FormatViewDefinition
        $views | Should -Not -BeNullOrEmpty
        foreach ($view in $views) {
            $isTable = $view.Control -is [Management.Automation.TableControl]
            $text = ($isTable ? ($object | Format-Table -DisplayError) : ($object | Format-List -DisplayError)) | Out-String -Width 80
            $text | Should -Not -Match '#ERR'
            if ($type.GetProperties().Where{ $_.Name -ne 'Instance' }.PropertyType -contains [string] -or $type -eq [PugPS.PugHarmonyReport]) { $text | Should -Match 'a\\x1b\[2Jb' }
            $text | Should -Not -Match '\e\[2J'
            if ($isTable) { $text | Should -Match $view.Control.Headers[-1].Label }
        }
    }

    It 'has an object that keeps every property through JSON and CSV' {
        $json = $object | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json
        $csv = $object | ConvertTo-Csv | ConvertFrom-Csv
        foreach ($copy in $json, $csv) { $copy.psobject.Properties.Name | Sort-Object | Should -Be ($type.GetProperties().Name | Sort-Object) }
        foreach ($property in $type.GetProperties()) {
            $name, $value = $property.Name, $property.GetValue($object)
            if ($value -is [string] -or $value -is [long]) { $json.$name, $csv.$name | Should -BeExactly $value, "$value" }
            $csv.$name | Should -Not -Match '^(System|PugPS)\.' -Because "$name must show its values, not its type"
        }
    }
}
