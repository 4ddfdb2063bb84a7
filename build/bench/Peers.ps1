# The jobs that PugPS and its peers run in turn on the same data.

function Measure-Tree([int] $Rounds) { Compare-Tools 'tree' (Get-Tree) $Rounds -WithEdits }

function Measure-Large([int] $Rounds) { Compare-Tools 'large' (Get-Large) $Rounds }

function Compare-Tools([string] $Data, [string] $Source, [int] $Rounds, [switch] $WithEdits) {
    $results = [ordered] @{}
    foreach ($round in 1..$Rounds) {
        $digest = Get-TreeDigest $Source
        foreach ($name in $Tools.Keys) {
            $tool, $repository = $Tools[$name], "$Work/$name-$Data-$round"
            $null = & $tool.Create $repository
            Read-Tree $Source
            Add-Result $results "$Data, first backup" $name (& $tool.Backup $repository $Source)
            if ($WithEdits) { Add-Result $results "$Data, nothing changed" $name (& $tool.Backup $repository $Source) }
            Add-Result $results "$Data, bytes stored" $name ([pscustomobject] @{ Bytes = Get-TreeBytes "$repository/$($tool.Stored)" })
            Read-Tree $repository
            Add-Result $results "$Data, restore" $name (& $tool.Restore $repository "$repository-restored")
            Assert-Restored $name "$repository-restored" $digest
            if (-not $WithEdits) { Remove-Tree "$repository-restored" }
        }

        if ($WithEdits) { Edit-Tree $Source $round }
        foreach ($name in $Tools.Keys) {
            if ($WithEdits) { Add-Result $results "$Data, 1% of the files changed" $name (& $Tools[$name].Backup "$Work/$name-$Data-$round" $Source) }
            Remove-Tree "$Work/$name-$Data-$round"
        }
    }

    Write-Comparison $results
}

function Measure-S3([int] $Rounds) {
    $tree, $results = (Get-Tree), [ordered] @{}
    $bucket, $endpoint, $region = $Variables.PUGTEST_S3_BUCKET, $Variables.PUGTEST_S3_ENDPOINT, $Variables.PUGTEST_S3_REGION
    $secrets = @{ AWS_ACCESS_KEY_ID = $Variables.PUGTEST_S3_ACCESS_KEY; AWS_SECRET_ACCESS_KEY = $Variables.PUGTEST_S3_SECRET_KEY; AWS_DEFAULT_REGION = $region }
    foreach ($name in $secrets.Keys) { $Variables.Remove($name) }
    foreach ($round in 1..$Rounds) {
        $instance, $repository = "$Work/s3-$round", "s3:$endpoint/$bucket/restic-$round"
        $credential = Get-CredentialText PUGTEST_S3_ACCESS_KEY PUGTEST_S3_SECRET_KEY
        $null = Measure-Pug $instance "Initialize-PugInstance -Storage s3://$bucket/pug-$round -Endpoint $endpoint -Region $region -StorageCredential $credential $(New-DatabaseArguments)"
        Read-Tree $tree
        Add-Result $results 'tree, first backup with MariaDB and S3' PugPS (& $Tools.PugPS.Backup $instance $tree)
        $null = Measure-Process 'restic', '-q', '-r', $repository, 'init' -More $secrets
        Add-Result $results 'tree, first backup with MariaDB and S3' restic (Measure-Process 'restic', '-q', '-r', $repository, 'backup', '.' -Folder $tree -More $secrets)
    }

    $null = & $Tools.PugPS.Restore $instance "$Work/restored"
    Assert-Restored PugPS "$Work/restored" (Get-TreeDigest $tree)
    Write-Comparison $results
}

function Measure-History([int] $Rounds) {
    $tree, $path, $results = (Get-Tree), 'kernel/sched/core.c', [ordered] @{}
    foreach ($name in 'PugPS', 'restic') { $null = & $Tools[$name].Create "$Work/$name-history" }
    foreach ($backup in 1..20) {
        [IO.File]::AppendAllText("$tree/$path", "version $backup`n")
        foreach ($name in 'PugPS', 'restic') { $null = & $Tools[$name].Backup "$Work/$name-history" $tree }
    }

    foreach ($round in 1..$Rounds) {
        $found = @{ PugPS = Measure-Pug "$Work/PugPS-history" "Get-PugFile $path"; restic = Measure-Process 'restic', '-r', "$Work/restic-history", 'find', "/$path" }
        foreach ($name in 'PugPS', 'restic') {
            if (@($found[$name].Output -match $path).Count -ne 20) { throw "$name did not list 20 versions." }
            Add-Result $results 'every version of one path, among 20 backups' $name $found[$name]
        }
    }

    Write-Comparison $results
}

function Add-Result([Collections.IDictionary] $Results, [string] $Job, [string] $Tool, [psobject] $Sample) {
    if (-not $Results.Contains($Job)) { $Results[$Job] = @{} }
    $Results[$Job][$Tool] = @($Results[$Job][$Tool] | Where-Object { $_ }) + $Sample
}

function Write-Comparison([Collections.IDictionary] $Results) {
    Write-Heading (@('Job') + $Tools.Keys + 'Ratio to the better peer' + "Peak memory ($($Tools.Keys -join ', '))")
    foreach ($job in $Results.Keys) {
        $samples, $isSize = $Results[$job], ($job -like '*bytes stored')
        $medians = @{}
        foreach ($name in $samples.Keys) { $medians[$name] = if ($isSize) { (Get-Median $samples[$name].Bytes) / 1e6 } else { Get-Median $samples[$name].Seconds } }
        $best = ($samples.Keys -ne 'PugPS' | ForEach-Object { $medians[$_] } | Measure-Object -Minimum).Minimum
        $figures = $Tools.Keys | ForEach-Object { if (-not $medians.Contains($_)) { '' } elseif ($isSize) { Format-Figure $medians[$_] MB 1 } else { Format-Figure $medians[$_] s } }
        $memory = $Tools.Keys | Where-Object { -not $isSize -and $samples.Contains($_) } | ForEach-Object { Format-Figure ($samples[$_].Megabytes | Measure-Object -Maximum).Maximum MB 0 }
        Write-Row (@($job) + $figures + (Format-Figure ($medians.PugPS / $best)) + ($memory -join ', '))
    }
}
