#!/usr/bin/env bash
# Starts a one-node Slurm in a network namespace of its own, runs a command, waits for the queue to
# empty, and stops Slurm again. Needs root.
# Usage: one_node_slurm.sh FOLDER COMMAND [ARGUMENT]...
set -euo pipefail

if [[ ${1:-} != --inside ]]; then
  exec unshare --net "$0" --inside "$@"
fi
folder=$2
shift 2

ip link set lo up
ip address add 127.0.0.2/8 dev lo # Name lookup fails with only 127.0.0.1.
mkdir -p "$folder/state" "$folder/spool"
(umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
export SLURM_CONF=$folder/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MaxArraySize=2
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=4
PartitionName=usual Nodes=node Default=YES
PartitionName=short Nodes=node
CONF

daemons=()
trap 'kill "${daemons[@]}"; wait' EXIT

# wait_until COMMAND...: gives up after a minute.
wait_until() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    if ((SECONDS > deadline)); then
      echo "Gave up waiting for: $*" >&2
      tail -n 20 "$folder"/*.log >&2
      return 1
    fi
    sleep 0.2
  done
}
node_is_idle() { [[ $(sinfo --noheader --partition=usual --format=%t) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
  --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed" &>"$folder/munge.log" &
daemons+=($!)
wait_until test -S "$folder/munge.socket"
slurmctld -D &>"$folder/slurmctld.log" &
daemons+=($!)
slurmd -D -N node &>"$folder/slurmd.log" &
daemons+=($!)
wait_until node_is_idle

"$@"
wait_until queue_is_empty
scontrol --oneliner show job
