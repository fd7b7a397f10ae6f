#!/usr/bin/env bash
# Tests shard.sbatch on a one-node Slurm of its own, on loopback: one task is killed and submitted again.
# Usage: test-slurm.sh UPCROSS. Needs root, and installs Debian's Slurm if it is missing.
set -euo pipefail

UPCROSS=$(realpath "$1")
script=$(realpath "$(dirname "$0")/shard.sbatch")
export UPCROSS PATH="$PATH:/usr/sbin"

fail() {
	echo "test-slurm: $*" >&2
	exit 1
}

# await runs a command until it succeeds, for two minutes at most.
await() {
	for _ in $(seq 2400); do
		"$@" && return
		sleep 0.05
	done
	tail -n 20 "$dir"/*.log >&2
	fail "timed out waiting for: $*"
}

install_slurm() {
	if ! hash munged slurmctld slurmd sbatch 2>/dev/null; then
		hash apt-get 2>/dev/null || fail "install munge, slurmctld, slurmd and Slurm's client commands first"
		apt-get update -qq
		DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends munge slurmctld slurmd slurm-client >/dev/null
	fi
}

start_slurm() {
	mkdir -m 755 munge state spool
	(umask 077 && head -c 1024 /dev/urandom >munge/key)
	# The ports are not Slurm's usual ones, so a cluster's own daemons are left alone.
	cat >slurm.conf <<-CONF
		ClusterName=local
		SlurmctldHost=$(hostname -s)(127.0.0.1)
		SlurmctldPort=16817
		SlurmdPort=16818
		CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
		AuthType=auth/munge
		AuthInfo=socket=$dir/munge/sock
		SlurmUser=root
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		JobAcctGatherType=jobacct_gather/none
		MpiDefault=none
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		StateSaveLocation=$dir/state
		SlurmdSpoolDir=$dir/spool
		SlurmctldPidFile=$dir/slurmctld.pid
		SlurmdPidFile=$dir/slurmd.pid
		SlurmdParameters=config_overrides
		NodeName=n1 NodeHostname=127.0.0.1 NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
		PartitionName=p Nodes=n1 Default=YES State=UP
	CONF
	export SLURM_CONF="$dir/slurm.conf"
	munged -F -f --key-file="$dir/munge/key" --socket="$dir/munge/sock" --pid-file="$dir/munge/pid" \
		--log-file="$dir/munge/log" --seed-file="$dir/munge/seed" >munged.log 2>&1 &
	daemons+=($!)
	await test -S munge/sock
	slurmctld -D >slurmctld.log 2>&1 &
	daemons+=($!)
	slurmd -D -N n1 >slurmd.log 2>&1 &
	daemons+=($!)
	await node_is_idle
}

stop_slurm() {
	if [[ ${#daemons[@]} -gt 0 ]]; then
		timeout 10 scancel --name=upcross 2>/dev/null || true
		kill "${daemons[@]}" 2>/dev/null || true
		wait
	fi
	rm -rf "$dir"
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
task_has_started() { compgen -G "shards/.shard-$1.*" >/dev/null; }

[[ $EUID -eq 0 ]] || fail "Slurm's daemons need root: run this as root, in a container or a throwaway machine"
install_slurm
dir=$(mktemp -d) daemons=()
trap stop_slurm EXIT
chmod 755 "$dir"
cd "$dir"
start_slurm

# Each task takes a few seconds, which leaves time to kill one as it runs.
command=(crossing --hs 4 --tp 10 --spread cosn:2 --level 1 --speed 10kn --exceed w=1.2 --simulate 100000)
job=$(sbatch --parsable --array=0-3 "$script" 4 shards "${command[@]}")
await task_has_started 2
scancel --signal=KILL --full "${job}_2"
await queue_is_empty

if "$UPCROSS" merge shards/*.json 2>refusal.txt; then
	fail "merge accepted the shards although a task was killed"
fi
cat refusal.txt
missing=$(sed -n 's/.*shards missing, of 4: \([0-9,-]*\) .*/\1/p' refusal.txt)
[[ $missing == 2 ]] || fail "merge should have named shard 2 alone"

sbatch --wait --array="$missing" "$script" 4 shards "${command[@]}"
"$UPCROSS" merge --json shards/*.json >merged.json
"$UPCROSS" "${command[@]}" --json >unsplit.json
cmp merged.json unsplit.json || fail "the merged result differs from the unsplit one"
echo "test-slurm: the merged result equals the unsplit one, byte for byte"
