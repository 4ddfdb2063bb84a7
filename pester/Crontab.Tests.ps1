BeforeDiscovery {
    $lacksServers = -not ($env:PUGTEST_MYSQL_PORT -and $env:PUGTEST_S3_ENDPOINT) -and $env:CI -ne 'true'
}

Describe 'An installation of Pug, on MariaDB and S3' -Skip:$lacksServers {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        . "$PSScriptRoot/CommandSupport.ps1"
        ([uri] $env:PUGTEST_S3_ENDPOINT).IsLoopback | Should -BeTrue
        $example = "$Checkout/tests/fixtures/pug-installation"
        $scratch = New-Scratch
        $name = 'pug' + [guid]::NewGuid().ToString('N').Substring(0, 20)
        $secret = [guid]::NewGuid().ToString('N')
        $null = New-Item -ItemType Directory "$scratch/shared", "$scratch/lib", "$scratch/temp"
        Copy-Item "$example/keys" $scratch -Recurse

        function Invoke-Sql([string] $Sql) {
            Set-Content "$scratch/my.cnf" '[client]', 'host=127.0.0.1', "port=$env:PUGTEST_MYSQL_PORT", "user=$env:PUGTEST_MYSQL_ADMIN_USER", "password=$env:PUGTEST_MYSQL_ADMIN_PASSWORD"
            $Sql | mariadb "--defaults-file=$scratch/my.cnf" --batch --skip-column-names
            $LASTEXITCODE | Should -Be 0
        }

        function Invoke-S3([string] $Object, [string[]] $Options) {
            "user = ${env:PUGTEST_S3_ACCESS_KEY}:$env:PUGTEST_S3_SECRET_KEY" |
                curl --config - --silent --show-error --fail --noproxy '*' --aws-sigv4 "aws:amz:${env:PUGTEST_S3_REGION}:s3" `
                    --header 'x-amz-content-sha256: UNSIGNED-PAYLOAD' @Options "$env:PUGTEST_S3_ENDPOINT/$env:PUGTEST_S3_BUCKET/$name/$Object"
            $LASTEXITCODE | Should -Be 0
        }

        function Invoke-CronLine([string] $Command) {
            $run = Invoke-Bare $scratch ". $scratch/pug_env; $Command" @{ PUG_ENDPOINT = $env:PUGTEST_S3_ENDPOINT; PUG_REGION = $env:PUGTEST_S3_REGION }
            $run.ExitCode | Should -Be 0 -Because $run.Errors
            $run.Lines
        }

        $dump = (Get-Content "$example/pug.sql" | Select-Object -Skip 1) -notmatch '^(CREATE DATABASE|USE )' -join "`n"
        Invoke-Sql "CREATE DATABASE $name; CREATE USER $name IDENTIFIED BY '$secret'; GRANT ALL ON $name.* TO $name; USE $name;
            $($dump.Replace('/usr/local/pug/keys', "$scratch/keys").Replace('/export/shared', "$scratch/shared"))
            UPDATE locations SET scanfreq = IF(skey = 1, 1, 0), archivedelay = IF(skey = 1, 1, 0);"
        Get-ChildItem "$example/bucket/paris" | ForEach-Object { Invoke-S3 $_.Name '--upload-file', $_.FullName }

        Set-Content "$scratch/lib/config.pl" '$main::database_name = $ENV{PUG_DATABASE_NAME};', '$main::pug_upload_part_size = 2*1024*1024;', '1;'
        Set-Content "$scratch/pug_env" @"
export PUG_SCRIPTS='$Checkout/commands'
export PUG_LIBRARIES=$scratch/lib
export PUG_TEMP_STORAGE=$scratch/temp
export PUG_DATABASE_SERVER=127.0.0.1:$env:PUGTEST_MYSQL_PORT
export PUG_DATABASE_NAME=$name
export PUG_DATABASE_USER=$name
export PUG_DATABASE_PASSWORD="$secret"
export PUG_DATABASE_SSL=0
export PUG_DATABASE_ARCHIVE_KEY=$scratch/keys/db.key
export PUG_AWS_S3_BUCKET=$env:PUGTEST_S3_BUCKET
export PUG_AWS_S3_FILE_PREFIX=$name
export PUG_AWS_ACCESS_KEY_ID=$env:PUGTEST_S3_ACCESS_KEY
export PUG_AWS_SECRET_KEY=$env:PUGTEST_S3_SECRET_KEY
export PATH=`$PUG_SCRIPTS:`$PATH
export PERL5LIB=`$PUG_LIBRARIES
"@
        $expected = Get-Content -Raw "$example/expected.json" | ConvertFrom-Json
    }

    It 'lists and fetches its old versions before any job has run' {
        $listed = Invoke-CronLine 'pls && pget -f 4 fetched' | ConvertFrom-Csv -Delimiter "`t"

        $listed | Sort-Object { [int] $_.ID } | ForEach-Object { "$($_.ID) $($_.STATUS) $($_.PATH)" } | Should -Be $expected.ForEach{ "$($_.id) $($_.status) $($_.path)" }
        (Get-FileHash "$scratch/fetched").Hash | Should -Be $expected[3].sha256
    }

    It 'archives a new file from its crontab, as an object that stock tools open' {
        Set-Content "$scratch/shared/new.txt" 'written after Pug'
        Invoke-CronLine 'pug_discover && pug_archiver' | Should -BeNullOrEmpty

        $key = Invoke-Sql "SELECT akey FROM $name.files WHERE pathname = 'new.txt' AND status = 'A'"
        Invoke-S3 "$key.1" '--output', "$scratch/object"
        & "$Checkout/tests/tools/aescrypt-openssl" -d -k "$scratch/keys/key2.key" -o - "$scratch/object" | gunzip | Should -Be 'written after Pug'
    }

    It 'gives its settings to an instance that then needs no variable' {
        $null = Initialize-PugInstance -FromPug "$scratch/pug_env" -Endpoint $env:PUGTEST_S3_ENDPOINT -Region $env:PUGTEST_S3_REGION -PurgeDelay 0 -WarningAction SilentlyContinue

        (Get-PugConfiguration Prefix, PartSize, PurgeDelay).Value | Should -Be $name, 2MB, ([timespan]::Zero)
        (Get-PugFile -Id 4).Path | Should -Be $expected[3].path
    }
}
