# Runs the service as a container would: a process of its own, with no variable but those given. Dot-source it in BeforeAll.

$Started = [Collections.Generic.List[object]]::new()
$Http = [Net.Http.HttpClient]::new([Net.Http.SocketsHttpHandler] @{ UseProxy = $false })
$OrdinaryUser = '54321'

# A scratch folder with data/, a key made by the manual's command, and the module where pwsh finds it by itself.
function New-ServiceScratch {
    $scratch = [IO.Directory]::CreateTempSubdirectory('pugps-service-').FullName
    $null = 'data', 'keys', 'modules', 'tmp' | ForEach-Object { [IO.Directory]::CreateDirectory("$scratch/$_") }
    $null = [IO.Directory]::CreateSymbolicLink("$scratch/modules/PugPS", $Checkout)
    sh -ec "cd '$scratch/keys'; $((Get-Content "$Checkout/docs/service.md") -match '/dev/urandom')"
    $scratch
}

# The variables of the Containerfile, with its folders moved into the scratch folder.
function Get-ImageVariables([string] $Scratch) {
    $variables = @{ PATH = '/usr/sbin:/usr/bin:/sbin:/bin'; PSModulePath = "$Scratch/modules"; AWS_EC2_METADATA_DISABLED = 'true'; PUG_STORAGE = "$Scratch/store"; PUG_HOST_NAME = 'app' }
    foreach ($line in (Get-Content "$Checkout/deploy/Containerfile") -match '^ENV ') {
        $name, $value = $line.Substring(4).Split('=', 2)
        $variables[$name] = $value -replace '^/', "$Scratch/"
    }
    $variables.DOTNET_ROOT = [IO.Path]::GetFullPath([Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory() + '../../..')
    $variables
}

# The commands of a file in deploy/, on a scratch folder and a free port of loopback.
function Get-DeployedCommand([string] $File, [string] $Data) {
    [regex]::Matches((Get-Content -Raw "$Checkout/deploy/$File"), '\["(Start-PugService [^"]+)"\]').ForEach{
        $_.Groups[1].Value.Replace('-Path /data', "-Path $Data").Replace('-Listen :9464', '-Listen 127.0.0.1:0')
    }
}

# With -AsUserIn, root hands that scratch folder to an ordinary user, who runs the command.
function Start-Container([string] $Command, [hashtable] $Variables, [string] $AsUserIn) {
    $entryPoint = (Get-Content "$Checkout/deploy/Containerfile") -match '^ENTRYPOINT ' -replace '^ENTRYPOINT ' | ConvertFrom-Json
    $program = [Environment]::ProcessPath
    $line = @($program) + @($program -like '*/dotnet' ? "$PSHOME/pwsh.dll" : @())
    if ($AsUserIn -and (id -u) -eq '0') {
        # pwsh and the checkout may lie in root's home, so the child sees them through mounts that only it has.
        $enter = "cd '$AsUserIn'; rm modules/PugPS; mkdir modules/PugPS pwsh host; chown -R ${OrdinaryUser}:$OrdinaryUser .; " +
            "mount --bind '$PSHOME' pwsh; mount --bind '$(Split-Path $program)' host; mount --bind '$Checkout' modules/PugPS; " +
            "exec setpriv --reuid $OrdinaryUser --regid $OrdinaryUser --clear-groups `"`$@`""
        $line = @('unshare', '--mount', 'sh', '-ec', $enter, 'sh', "$AsUserIn/host/$(Split-Path -Leaf $program)") + @($line.Count -gt 1 ? "$AsUserIn/pwsh/pwsh.dll" : @())
    }

    # The shell gives way to the service, whose log can then be read while it runs.
    $log = "$TestDrive/$([guid]::NewGuid().ToString('N')).log"
    [IO.File]::WriteAllText($log, '')
    $start = [Diagnostics.ProcessStartInfo]::new('/bin/sh', [string[]] (@('-c', 'exec "$@" </dev/null >>"$0" 2>&1', $log) + $line + $entryPoint[2..99] + $Command))
    $start.WorkingDirectory = '/'
    $start.Environment.Clear()
    $Variables.Keys.ForEach{ $start.Environment[$_] = $Variables[$_] }
    $Started.Add([pscustomobject] @{ Process = [Diagnostics.Process]::Start($start); Log = $log })
    $Started[-1]
}

function Get-Log($Container) { [IO.File]::ReadAllText($Container.Log) }

function Wait-Until($Container, [scriptblock] $Condition) {
    $deadline = [datetime]::UtcNow.AddMinutes(3)
    while (-not (& $Condition)) {
        if ($Container.Process.HasExited -or [datetime]::UtcNow -gt $deadline) { throw "It never happened: $Condition`n$(Get-Log $Container)" }
        Start-Sleep -Milliseconds 200
    }
}

function Get-Port($Container) {
    Wait-Until $Container { (Get-Log $Container) -match 'Listening on .*/\n' }
    (Get-Log $Container) -replace '(?s).*Listening on http://127\.0\.0\.1:(\d+)/.*', '$1'
}

function Get-Page($Container, [string] $Path) {
    $response = $Http.GetAsync("http://127.0.0.1:$(Get-Port $Container)$Path").GetAwaiter().GetResult()
    [pscustomobject] @{ Status = [int] $response.StatusCode; Text = $response.Content.ReadAsStringAsync().Result }
}

function Wait-Run($Container, [string] $Kind) {
    Wait-Until $Container { (Get-Page $Container /metrics).Text.Contains("pugps_service_runs_total{kind=`"$Kind`"}") }
}

function Wait-Container($Container, [int] $ExitCode = 0) {
    $Container.Process.WaitForExit([TimeSpan]::FromMinutes(3)) | Should -BeTrue -Because (Get-Log $Container)
    $Container.Process.ExitCode | Should -Be $ExitCode -Because (Get-Log $Container)
}

function Stop-Container($Container, [int] $ExitCode = 0) {
    sh -c 'kill -TERM $0' $Container.Process.Id
    Wait-Container $Container $ExitCode
}

function Remove-Containers([string] $Scratch) {
    foreach ($container in $Started) {
        $container.Process.Kill()
        $container.Process.WaitForExit()
    }
    $Started.Clear()
    [IO.Directory]::Delete($Scratch, $true)
}
