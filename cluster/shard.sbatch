#!/usr/bin/env bash
# One task of a Slurm job array: simulates one shard of an upcross command.
#
#   sbatch --array=0-63 cluster/shard.sbatch 64 shards crossing --hs 4 --tp 10 --simulate 1000000
#   upcross merge shards/*.json
#
# Arguments: the number of shards, the folder for them, then the command. The number is given
# apart from --array so that a few tasks can be submitted again. Set UPCROSS if upcross is not on the PATH.
#SBATCH --job-name=upcross
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=upcross-%A_%a.log
set -euo pipefail

if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
	echo "usage: sbatch --array=0-(SHARDS-1) shard.sbatch SHARDS FOLDER COMMAND [FLAGS...]" >&2
	exit 2
fi
shards=$1 folder=$2
shift 2
mkdir -p "$folder"

# A shard gets its name only when it is whole, so a killed task leaves nothing for merge to read.
partial="$folder/.shard-$SLURM_ARRAY_TASK_ID.$SLURM_JOB_ID.partial"
trap 'rm -f "$partial"' EXIT
"${UPCROSS:-upcross}" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --workers "${SLURM_CPUS_PER_TASK:-1}" --json >"$partial"
mv "$partial" "$folder/shard-$SLURM_ARRAY_TASK_ID.json"
