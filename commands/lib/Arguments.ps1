# Reads a command line as getopt does.

function Deny-Usage([string] $Cause) {
    throw [Management.Automation.ErrorRecord]::new([ArgumentException]::new($Cause), 'Usage', 'InvalidArgument', $null)
}

# Returns the parameters for the command's Run block. Every flag takes a value.
function Read-Arguments([hashtable] $Command, [string[]] $Words) {
    $given = @{}
    $operands = [Collections.Generic.List[string]]::new()
    $takesFlags = $true
    for ($index = 0; $index -lt $Words.Count; $index++) {
        $word = $Words[$index]
        if (-not $takesFlags -or $word -notmatch '^-.') { $operands.Add($word); continue }
        if ($word -eq '--') { $takesFlags = $false; continue }
        if ($word -cin '-h', '-?', '--help') { return @{ Help = $true } }

        $flag = $word.Substring(0, 2)
        if ($flag -cnotin $Command.Flags.Keys) { Deny-Usage "$word is not an option." }
        if ($given.ContainsKey($Command.Flags[$flag])) { Deny-Usage "$flag is given twice." }
        $value = $word.Length -gt 2 ? $word.Substring(2) : $Words[++$index]
        if (-not $value) { Deny-Usage "$flag needs a value." }
        $given[$Command.Flags[$flag]] = $value
    }

    if ($operands.Contains('')) { Deny-Usage 'An argument is empty.' }
    if ($operands.Count -gt [int] [bool] $Command.Operand) { Deny-Usage "'$($operands[-1])' is one argument too many." }
    if ($operands.Count) { $given[$Command.Operand] = $operands[0] }
    $given
}
