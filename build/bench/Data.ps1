# The data sets. Each is made on first use.

$LinuxSource = '/usr/src/linux-source-6.1.tar.xz'

function Get-LinuxTar {
    if (-not [IO.File]::Exists("$Work/large/linux.tar")) {
        if (-not [IO.File]::Exists($LinuxSource) -and [Environment]::IsPrivilegedProcess) { Install-DebianPackage 'linux-source-6.1' | Out-Null }
        if (-not [IO.File]::Exists($LinuxSource)) { throw 'The benchmark needs: apt-get install linux-source-6.1' }
        $null = Measure-Process 'sh', '-ec', 'mkdir large; xz -T0 -dc "$0" > large/linux.tar', $LinuxSource
    }

    "$Work/large/linux.tar"
}

function Get-Tree {
    if (-not [IO.Directory]::Exists("$Work/tree")) { $null = Measure-Process 'sh', '-ec', 'mkdir tree; tar -xf "$0" -C tree --strip-components=1', (Get-LinuxTar) }
    "$Work/tree"
}

function Get-Large {
    $null = Get-LinuxTar
    if (-not [IO.File]::Exists("$Work/large/random.bin")) { $null = Measure-Process 'sh', '-ec', 'head -c 1G /dev/urandom > large/random.bin' }
    "$Work/large"
}

# Adds a line to one file in a hundred; another round takes other files.
function Edit-Tree([string] $Tree, [int] $Round) {
    $files = @(find $Tree -type f)
    [Array]::Sort($files, [StringComparer]::Ordinal)
    for ($index = $Round % 100; $index -lt $files.Count; $index += 100) { [IO.File]::AppendAllText($files[$index], "edit $Round`n") }
}

# Distinct files of about 200 bytes: a fifth of them in one folder, the rest a thousand to a folder.
function New-SmallFiles([string] $Folder, [int] $Count) {
    $program = @'
import os, sys
root, count = sys.argv[1], int(sys.argv[2])
for number in range(count):
    folder = f"{root}/wide" if number < count // 5 else f"{root}/{number // 100000}/{number // 1000}"
    if number % 1000 == 0:
        os.makedirs(folder, exist_ok=True)
    with open(f"{folder}/file-{number}.txt", "w") as file:
        file.write(f"small file {number}\n" * 12)
'@
    $null = Measure-Process 'python3', '-S', '-c', $program, $Folder, $Count
}

# The arguments of Initialize-PugInstance for a new, empty database on the benchmark's MariaDB.
function New-DatabaseArguments {
    $name = 'bench' + [guid]::NewGuid().ToString('N').Substring(0, 12)
    $admin = @{ MYSQL_PWD = $Variables.PUGTEST_MYSQL_ADMIN_PASSWORD }
    $null = Measure-Process 'mariadb', '--no-defaults', '-h', '127.0.0.1', '-P', $Variables.PUGTEST_MYSQL_PORT, '-u', $Variables.PUGTEST_MYSQL_ADMIN_USER, '-e', "CREATE DATABASE $name" -More $admin
    "-Database mysql://127.0.0.1:$($Variables.PUGTEST_MYSQL_PORT)/$name -DatabaseCredential $(Get-CredentialText PUGTEST_MYSQL_ADMIN_USER PUGTEST_MYSQL_ADMIN_PASSWORD)"
}

function Get-CredentialText([string] $UserVariable, [string] $SecretVariable) {
    "([pscredential]::new(`$env:$UserVariable, (ConvertTo-SecureString `$env:$SecretVariable -AsPlainText)))"
}
