# shellcheck shell=bash
# What the test servers share. A server defines `create`, `serve` and `exports`, then calls
#
#   main SERVING_DAEMON OTHER_DAEMONS PROGRAMS PACKAGES "$@"
#
# Each daemon must get the path $conf at the end of an argument, by which its pid is recognised.

server=${0##*/}
PATH=$PATH:/usr/sbin:/sbin

die() { echo "$server: $*" >&2; exit 1; }

random_hex() { od -An "-N$1" -tx1 /dev/urandom | tr -d ' \n'; }

# A pid counts only while it is a daemon of this folder, since pids get reused.
alive() {
  local pid
  pid=$(cat "$dir/$1.pid" 2>/dev/null) && grep -qszF -- "=$conf" "/proc/$pid/cmdline"
}

daemon() {
  setsid "$@" </dev/null >>"$dir/$1.out" 2>&1 3>&- 4>&- &
  echo $! >"$dir/$1.pid"
  disown
}

# Returns once the last thread is gone, and with it the daemon's port and locks.
kill_daemon() {
  local pid threads
  if alive "$1"; then
    pid=$(<"$dir/$1.pid")
    kill -KILL "$pid" 2>/dev/null || true
    for _ in {1..200}; do
      threads=("/proc/$pid/task"/*)
      if ((${#threads[@]} == 1)) && ! alive "$1"; then break; fi
      sleep 0.05
    done
    if alive "$1"; then die "$1 did not stop"; fi
  fi
  rm -f "$dir/$1.pid"
}

await() {
  local deadline=$((SECONDS + 240))
  until "$@" >/dev/null 2>&1; do
    sleep 0.2
    alive "$serving" || die "$serving exited"
    ((SECONDS < deadline)) || die "$serving is not answering"
  done
}

in_use() { grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F:]+ 0A " /proc/net/tcp /proc/net/tcp6; }

# An even port and the next one, below the range that the kernel hands to clients.
free_port() {
  local candidate
  for _ in {1..100}; do
    candidate=$((20000 + RANDOM % 6000 * 2))
    if ! in_use $candidate && ! in_use $((candidate + 1)); then echo $candidate; return; fi
  done
  die "found no free port"
}

# The data is thrown away, so there is no clean shutdown to wait for.
stop() {
  local name
  for name in "${daemons[@]}"; do kill_daemon "$name"; done
  rm -rf "$dir/data"
}

# Runs the steps with their output in a log, and prints only the export lines.
bring_up() {
  local step
  undo=$1
  exec 3>&1 4>&2 >"$dir/start.log" 2>&1
  trap 'tail -n 20 "$dir/start.log" >&4; echo "$server: failed, logs in $dir" >&4; $undo' EXIT
  trap 'exit 1' INT TERM
  for step in "${@:2}"; do $step; done
  trap - EXIT
  exports >&3
}

start() {
  local name missing=()
  for name in $programs; do hash "$name" 2>/dev/null || missing+=("$name"); done
  ((${#missing[@]} == 0)) || die "missing: ${missing[*]}. On Debian: apt-get install $packages"
  for name in "${daemons[@]}"; do
    if alive "$name"; then die "already running in $dir"; fi
  done
  port=${1:-$(free_port)}
  [[ $port =~ ^[1-9][0-9]{0,4}$ && $port -lt 65535 ]] || die "bad port: $port"
  if in_use "$port"; then die "port $port is in use"; fi
  stop
  mkdir -p "$dir/data"
  touch "$conf"
  echo "$port" >"$dir/data/port"
  bring_up stop create serve
}

resume() {
  port=$(cat "$dir/data/port" 2>/dev/null) || die "nothing to resume in $dir"
  if alive "$serving"; then die "already running in $dir"; fi
  bring_up "kill_daemon $serving" serve
}

main() {
  serving=$1 programs=$3 packages=$4
  read -ra daemons <<<"$1 $2"
  shift 4
  [[ ${1-}:$# =~ ^(start:[23]|(stop|kill|resume):2)$ && -n $2 ]] ||
    die "usage: $server start DIR [PORT] | stop DIR | kill DIR | resume DIR"
  dir=$(realpath -m -- "$2")
  conf=$dir/$server.conf
  # Never write to or delete from a folder that is not the server's own.
  [[ -e $conf || -z $(ls -A "$dir" 2>/dev/null) ]] || die "$dir is not empty and not a server folder"
  case $1 in
    start) start "${3-}" ;;
    stop) stop ;;
    kill) alive "$serving" || die "not running in $dir"; kill_daemon "$serving" ;;
    resume) resume ;;
  esac
}
