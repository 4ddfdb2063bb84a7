# How each tool makes a repository, backs a folder up and restores it, with its default settings.

$Tools = [ordered] @{
    PugPS  = @{
        Create  = { param([string] $Repository) Measure-Pug $Repository '$null = Initialize-PugInstance' }
        Backup  = { param([string] $Repository, [string] $Source) Measure-Pug $Repository "`$null = Backup-PugLocation -LiteralPath $(Get-Literal $Source)" }
        Restore = { param([string] $Repository, [string] $Target) Measure-Pug $Repository "`$null = Restore-PugLocation -Destination $(Get-Literal $Target)" }
        Stored  = 'store'
    }
    restic = @{
        Create  = { param([string] $Repository) Measure-Process 'restic', '-q', '-r', $Repository, 'init' }
        Backup  = { param([string] $Repository, [string] $Source) Measure-Process 'restic', '-q', '-r', $Repository, 'backup', '.' -Folder $Source }
        Restore = { param([string] $Repository, [string] $Target) Measure-Process 'restic', '-q', '-r', $Repository, 'restore', 'latest', '--target', $Target }
        Stored  = '.'
    }
    borg   = @{
        Create  = { param([string] $Repository) Measure-Process 'borg', 'init', '-e', 'repokey', $Repository }
        Backup  = { param([string] $Repository, [string] $Source) Measure-Process 'borg', 'create', '-C', 'zstd,3', "${Repository}::{utcnow:%H%M%S%f}", '.' -Folder $Source }
        Restore = {
            param([string] $Repository, [string] $Target)
            $archive = (Measure-Process 'borg', 'list', '--short', '--last', '1', $Repository).Output[0]
            Measure-Process 'borg', 'extract', "${Repository}::$archive" -Folder ([IO.Directory]::CreateDirectory($Target).FullName)
        }
        Stored  = '.'
    }
}

function Get-Literal([string] $Text) { "'$($Text.Replace("'", "''"))'" }
