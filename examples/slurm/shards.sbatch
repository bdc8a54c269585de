#!/usr/bin/env bash
# One Monte Carlo job on 16 nodes. From the folder of job.toml, with sojourn built and on the PATH:
#
#     id=$(sbatch --parsable shards.sbatch)
#     sbatch --dependency="afterok:$id" --wrap 'sojourn merge shards/* --out merged'
#
# A task that is preempted or runs out of time gets SIGTERM and saves its state; submitted again, it goes on.
#SBATCH --array=1-16
#SBATCH --cpus-per-task=8
#SBATCH --requeue

exec sojourn run job.toml --shard "$SLURM_ARRAY_TASK_ID/16" --out "shards/$SLURM_ARRAY_TASK_ID" \
    --threads "$SLURM_CPUS_PER_TASK" --resume
