#!/usr/bin/env bash
# Runs one shard of a sweep in each task of a Slurm job array; see docs/installing.md.
#   sbatch --array=1-8 scripts/sweep.sbatch 8 FOLDER [options of "thirring run"]
# The number of shards is an argument, so that --array=3 repeats shard 3 of 8 alone.
#SBATCH --job-name=thirring
#SBATCH --nodes=1
#SBATCH --exclusive
#SBATCH --time=02:00:00
#SBATCH --output=thirring-%A_%a.log
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N sweep.sbatch N FOLDER [options of 'thirring run']" >&2
  exit 2
fi
shards=$1 folder=$2
shift 2

# Slurm runs a copy of this file, so the launcher is sought from where sbatch was called.
launcher=${THIRRING:-$(PATH=$PWD/scripts:$PWD/bin:$PATH command -v thirring)} || {
  echo "sweep.sbatch: no launcher found; set THIRRING to its path" >&2
  exit 2
}
exec "$launcher" run --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --out "$folder/shard-$SLURM_ARRAY_TASK_ID" --resume "$@"
