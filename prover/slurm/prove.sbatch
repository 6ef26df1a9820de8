#!/usr/bin/env bash
# One task of a Slurm job array: shard $SLURM_ARRAY_TASK_ID of K. See docs/long-runs.md.
#
#   sbatch --array=1-K prove.sbatch N K [flags for prove]
#
# PROVE names the program. With REUSE=1 a shard starts from the lemmas of the parts that are finished.
# A task that is requeued or submitted again resumes, and one that is finished does nothing.
#
#SBATCH --job-name=prove
#SBATCH --output=prove-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -euo pipefail
shopt -s nullglob
if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-K prove.sbatch N K [flags for prove]" >&2
    exit 2
fi
n=$1 count=$2
shift 2
# Not plain `prove`, which may be Perl's.
prove=${PROVE:-${CARGO_HOME:-$HOME/.cargo}/bin/prove}
part=n$n-${SLURM_ARRAY_TASK_ID}of$count.part
if [[ -e $part ]]; then
    echo "$part is finished already"
    exit 0
fi
finished=("n$n"-*"of$count.part")
if [[ ${REUSE:-0} == 1 ]] && ((${#finished[@]})); then
    set -- "$@" --lemmas "${finished[@]}"
fi
exec "$prove" --n "$n" --shard "$SLURM_ARRAY_TASK_ID/$count" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --resume -o "$part" "$@"
