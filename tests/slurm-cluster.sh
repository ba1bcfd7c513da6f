#!/bin/bash
# Runs a command beside a private one-node Slurm, whose only network is its own loopback: slurm-cluster.sh FOLDER COMMAND...
set -eu
if [ -z "${KINBENCH_PRIVATE_NETWORK:-}" ]; then
  KINBENCH_PRIVATE_NETWORK=1 exec unshare --net --uts bash "$0" "$@"
fi
folder=$1
shift
ip link set lo up
# Names do not resolve while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo
hostname localhost
mkdir -p "$folder/state" "$folder/spool"
export SLURM_CONF=$folder/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.sock,cred_expire=5
KillWait=1
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/controller.pid
SlurmdPidFile=$folder/node.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=small Nodes=localhost State=UP
END
head -c 128 /dev/urandom >"$folder/munge.key"
chmod 600 "$folder/munge.key"
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait' EXIT
start() {
  "$@" >>"$folder/daemons.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in $(seq 300); do
    eval "$1" && return
    sleep 0.1
  done
  cat "$folder/daemons.log" >&2
  exit 1
}
start munged -F --force --key-file="$folder/munge.key" --socket="$folder/munge.sock" --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed"
await '[ -S "$folder/munge.sock" ]'
start slurmctld -D
start slurmd -D -N localhost
await '[ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]'
"$@"
