@{
    RootModule           = 'src/PugPS/PugPS.psm1'
    FormatsToProcess     = 'src/PugPS/PugPS.Format.ps1xml'
    ModuleVersion        = '1.0.0'
    GUID                 = '88cc66ee-020d-4269-b8d4-09a24bdf11f2'
    Author               = 'The PugPS authors'
    Copyright            = 'The PugPS authors. MIT licence.'
    Description          = 'Encrypted, deduplicated file backup for Linux, with a SQL catalog and retention per file, to a folder, S3 or rclone.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = 'Core'
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Add-PugLocation'
        'Backup-PugDatabase'
        'Backup-PugLocation'
        'Compare-PugLocation'
        'Convert-PugArchive'
        'Export-PugRecoveryKit'
        'Get-PugConfiguration'
        'Get-PugFile'
        'Get-PugKey'
        'Get-PugLocation'
        'Get-PugRun'
        'Get-PugSchedule'
        'Get-PugStatus'
        'Initialize-PugInstance'
        'Invoke-PugArchive'
        'Invoke-PugDiscover'
        'Invoke-PugHousekeeping'
        'Measure-PugStorage'
        'New-PugKey'
        'Protect-PugFile'
        'Register-PugSchedule'
        'Remove-PugFile'
        'Remove-PugInstance'
        'Remove-PugLocation'
        'Restore-PugDatabase'
        'Restore-PugFile'
        'Restore-PugLocation'
        'Set-PugConfiguration'
        'Set-PugLocation'
        'Start-PugService'
        'Test-PugConfiguration'
        'Test-PugHarmony'
        'Unprotect-PugFile'
        'Unregister-PugSchedule'
    )
    PrivateData          = @{
        PSData = @{
            Tags = 'Backup', 'S3', 'Linux', 'PSEdition_Core'
        }
    }
}
