#!/bin/sh
# Usage: launch.sh COMMAND [ARGUMENT...]
# Finds PowerShell, even in cron's bare environment, and runs one of Pug's commands in it.
# Schedules that older versions wrote run it too, so the variables that it reads must keep their meaning.

pugps_command=$1
shift

# The mark keeps pwsh from reading an argument as a parameter.
for argument; do
    shift
    set -- "$@" "=$argument"
done
set -- -NoProfile -NonInteractive -File "${0%/*}/Main.ps1" "$pugps_command" "$@"
export POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off

# A job is over before .NET's profiling of it has paid for itself.
export DOTNET_TieredPGO="${DOTNET_TieredPGO:-0}"

fail() {
    printf '%s: %s\n' "$pugps_command" "$1" >&2
    exit 127
}

is_program() { [ -f "$1" ] && [ -x "$1" ]; }

# Takes a byte-order mark and any kind of line end. The last command keeps a false test on the file's last line from counting.
run_settings() {
    eval "$(LC_ALL=C command -p sed "$(printf '1s/^\357\273\277//; s/\r$//')" "$PUG_ENV_FILE" | command -p tr '\r' '\n')
:"
}

# A schedule's settings. A line that fails would leave the job with other ones, so it ends the job.
if [ -n "${PUG_ENV_FILE-}" ]; then
    { [ -f "$PUG_ENV_FILE" ] && [ -r "$PUG_ENV_FILE" ]; } || fail "The file of settings, $PUG_ENV_FILE, cannot be read. Put it back, or run Register-PugSchedule again."
    pugps_home=${PUG_HOME-}
    trap 'fail "The file of settings, $PUG_ENV_FILE, has a line that sh cannot run. Save it as UTF-8, with lines such as NAME='\''value'\''."' EXIT
    set -ae
    run_settings >&2
    set +ae
    trap - EXIT

    # The file may not lead to another instance than the schedule's own.
    [ -z "$pugps_home" ] || export PUG_HOME="$pugps_home"
fi

# Register-PugSchedule asks what a job would see.
[ "$pugps_command" != environment ] || exec /usr/bin/env -0

if [ -n "${PUG_PWSH-}" ]; then
    is_program "$PUG_PWSH" || fail 'PUG_PWSH is not the path of a program. Give that of pwsh, or unset it.'
    exec "$PUG_PWSH" "$@"
fi

# The PowerShell that made a schedule. An upgrade may have moved it, so it is only a hint.
case ${PUG_PWSH_HINT-} in
    *.dll) [ -f "$PUG_PWSH_HINT" ] && is_program "${DOTNET_ROOT-}/dotnet" && exec "$DOTNET_ROOT/dotnet" "$PUG_PWSH_HINT" "$@" ;;
    ?*) is_program "$PUG_PWSH_HINT" && exec "$PUG_PWSH_HINT" "$@" ;;
esac

for pwsh in "$(command -v pwsh)" /usr/bin/pwsh /usr/local/bin/pwsh /opt/microsoft/powershell/7/pwsh /snap/bin/pwsh; do
    case $pwsh in
        # The .NET tool puts its own folder in PATH, with a pwsh that may be for another processor.
        */any/unix/pwsh) ;;
        *) is_program "$pwsh" && exec "$pwsh" "$@" ;;
    esac
done

# What is left is the copy that the .NET SDK keeps of the tool, which ./build.ps1 runs on.
account_home=$(command -p getent passwd "$(command -p id -u)" | command -p cut -d: -f6)
library=
for home in "$account_home" "${HOME-}" "${DOTNET_CLI_HOME-}"; do
    [ -n "$home" ] || continue
    for versions in "${NUGET_PACKAGES:-$home/.nuget/packages}/powershell" "$home"/.dotnet/tools/.store/powershell/*/powershell; do
        for candidate in "$versions"/*/tools/net10.0/any/unix/pwsh.dll; do
            [ -f "$candidate" ] && library=$candidate
        done
    done
done

for dotnet in "${DOTNET_ROOT-}/dotnet" "$(command -v dotnet)" /usr/bin/dotnet /usr/share/dotnet/dotnet /usr/lib/dotnet/dotnet \
    /usr/lib64/dotnet/dotnet /usr/local/bin/dotnet "${HOME:-$account_home}/.dotnet/dotnet"; do
    [ -n "$library" ] && is_program "$dotnet" && exec "$dotnet" "$library" "$@"
done

fail 'PowerShell 7.6 was not found. Install it, or set PUG_PWSH to the path of pwsh.'
