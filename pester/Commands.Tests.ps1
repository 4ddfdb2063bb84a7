BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/CommandSupport.ps1"

    function Invoke-PugCommand([string] $Line, [hashtable] $Variables = @{}) {
        Invoke-Bare $scratch $Line (@{ PUG_HOME = $env:PUG_HOME; PATH = "$Checkout/commands" } + $Variables)
    }
}

Describe "Pug's commands" {
    BeforeEach {
        $scratch = New-Scratch
        $data = (New-Item -ItemType Directory "$scratch/data/sub").Parent.FullName
        Set-Content "$data/sub/a.txt" first
        $null = Backup-PugLocation $data -WarningAction SilentlyContinue
        $syslog = Open-TestSyslog
        $logged = @{ PUG_SYSLOG_SOCKET = "$($syslog.LocalEndPoint)" }
    }

    AfterEach { $syslog.Dispose() }

    It 'run the jobs in silence, and log under their names' {
        Set-Content "$data/new" new
        $run = Invoke-PugCommand 'pug_discover && pug_archiver && pug_housekeeper && pug_db_archiver && pug_db_dump && pharmony' ($logged + @{ PUG_LOG_FACILITY = 'local3' })

        $run.Errors, "$($run.Lines)", $run.ExitCode | Should -Be '', '', 0
        $entries = Read-TestSyslog $syslog
        $entries -replace '^<158>\w{3} [ \d]\d \d\d:\d\d:\d\d (\w+)\[\d+\]: .*', '$1' | Should -Be pug_discover, pug_archiver, pug_housekeeper, pug_db_archiver, pug_db_dump, pharmony
        $entries[1] | Should -BeLike "*: ${data}: Files=1 *"
        Get-Content -Raw "$env:PUG_HOME/tmp/db.sql" | Should -Match 'INSERT INTO'
    }

    It 'log to the screen when told to, and need no syslog' {
        $run = Invoke-PugCommand 'pug_db_dump one.sql && PUG_LOG_TARGET=screen pug_db_dump two.sql'

        $run.Errors, $run.ExitCode | Should -Be '', 0
        $run.Lines | Should -BeLike "pug_db_dump: $scratch/two.sql: *Rows=*"
        "$scratch/one.sql" | Should -Exist
    }

    It 'stop a job that pug_check refuses' {
        Set-Content "$scratch/pug_check" 'echo not mounted >&2; exit 3'
        chmod +x "$scratch/pug_check"
        Set-Content "$data/new" new
        $run = Invoke-PugCommand pug_discover ($logged + @{ PUG_SCRIPTS = $scratch })

        $run.ExitCode | Should -Be 1
        $run.Errors | Should -BeLike 'pug_discover: *not mounted*'
        Read-TestSyslog $syslog | Should -BeLike '<11>* pug_discover`[*not mounted*'
        (Get-PugLocation).PendingCount | Should -Be 0
    }

    It 'fail after an error that does not end the job' {
        Remove-Item $data -Recurse
        $run = Invoke-PugCommand pug_discover

        $run.ExitCode | Should -Be 1
        $run.Errors | Should -BeLike "pug_discover: *$data*"
    }

    It 'list one version a line, whatever the name, locale and time zone' {
        $name = "$data/é`e[2J`n`tb"
        [IO.File]::WriteAllText($name, 'odd')
        [IO.File]::SetLastWriteTimeUtc($name, [datetime]::new(2024, 2, 1, 23, 4, 5, [DateTimeKind]::Utc))
        $null = Backup-PugLocation $data
        $run = Invoke-PugCommand 'pls -l 1 && plocations' @{ LC_ALL = 'ar_SA.ISO-8859-6'; TZ = 'Asia/Tokyo' }

        $files = $run.Lines[0..2] | ConvertFrom-Csv -Delimiter "`t"
        $odd = $files | Where-Object PATH -CEQ 'é\x1b[2J\x0a\x09b'
        $odd.STATUS, $odd.SIZE, $odd.MODIFIED | Should -Be 'A', '3', '2024-02-01T23:04:05Z'
        $location = $run.Lines[3..4] | ConvertFrom-Csv -Delimiter "`t"
        $location.PATH, $location.ARCHIVED, $location.EXPUNGEDELAY | Should -Be $data, '2', '7776000'
    }

    It 'fetch with pget over what is there, in place or under a new name' {
        Set-Content "$data/sub/a.txt", "$scratch/-copy:`$true" changed
        $run = Invoke-PugCommand "pget -f$((Get-PugFile).Id) -- '-copy:`$true' && pget -l 1 -p sub/a.txt"

        $run.Errors, $run.ExitCode | Should -Be '', 0
        Get-Content "$data/sub/a.txt", "$scratch/-copy:`$true" | Should -Be first, first
    }

    It 'recover a folder as of a time from ptime' {
        Set-Content "$data/sub/a.txt" changed
        $run = Invoke-PugCommand 'set -- $(ptime -d 2); echo $(($1 - $2)); precover -t $2 -l 1 sub'

        $run.Lines | Should -Be '172800', '1 restored, 0 already in place, 0 failed'
        Get-Content "$data/sub/a.txt" | Should -Be first
    }

    It 'name a missing object with pharmony, and fail' {
        $pack = Get-ChildItem "$env:PUG_HOME/store/pug/packs" -Recurse -File
        Remove-Item $pack
        $run = Invoke-PugCommand pharmony

        $run.ExitCode | Should -Be 1
        $run.Lines[0] | Should -BeLike "missing`t*$($pack.Name)"
        $run.Lines[1] | Should -BeLike "affected`t*/sub/a.txt"
    }

    It 'pass pug_requires only while the key is there' {
        $run = Invoke-PugCommand 'pug_requires; echo $?; /bin/rm instance/keys/*; pug_requires; echo $?'

        $run.Lines -match '^\d$' | Should -Be '0', '1'
        $run.Lines -match "^FAILED`tKeys" | Should -HaveCount 1
    }

    It 'fail when their output cannot be written' {
        (Invoke-PugCommand 'pls >/dev/full').ExitCode | Should -Be 1
    }
}

Describe "The launcher of Pug's commands" {
    BeforeEach { $scratch = New-Scratch }

    It 'refuses <Line> with the usage' -ForEach @(
        @{ Line = 'pget -f 1 -l 1'; Cause = 'either -f' }
        @{ Line = 'pget -f'; Cause = 'needs a value' }
        @{ Line = 'precover -t soon -l 1'; Cause = 'not a Unix time' }
        @{ Line = 'pug_archiver -x'; Cause = 'not an option' }
        @{ Line = 'pharmony -p 101'; Cause = 'not a percentage' }
        @{ Line = 'pls a b'; Cause = 'too many' }
    ) {
        $run = Invoke-PugCommand $Line

        $run.ExitCode | Should -Be 2
        $run.Errors | Should -BeLike "*$Cause*`nusage: $($Line.Split()[0])*"
    }

    It 'works through a link, and finds PowerShell by itself' {
        $null = New-Item -ItemType SymbolicLink "$scratch/a link" -Value "$Checkout/commands/ptime"
        $whereItLies = $PSHOME -match '^(.*)/powershell/[^/]+/tools/' ? @{ NUGET_PACKAGES = $Matches[1] } : @{ PATH = "${PSHOME}:/usr/bin:/bin" }
        $run = Invoke-Bare $scratch "'./a link' --help" (@{ PUG_PWSH = '' } + $whereItLies)

        $run.Lines[0], $run.ExitCode | Should -Be 'usage: ptime [-d DAYS]', 0
    }

    It 'names a wrong PUG_PWSH' {
        $run = Invoke-PugCommand pls @{ PUG_PWSH = $scratch }

        $run.ExitCode | Should -Be 127
        $run.Errors | Should -BeLike 'pls: PUG_PWSH *'
    }
}
