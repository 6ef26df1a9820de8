#!/usr/bin/env bash
# One task of a Slurm job array: shard $SLURM_ARRAY_TASK_ID of K. See docs/long-runs.md.
#
#   sbatch --array=1-K prove.sbatch N K [-o FOLDER | -o NAME-%a.part] [flags for prove]
#
# With `sheet` for N, the flags ask how many circles fit: --container WxH --diameter D.
# PROVE names the program. With REUSE=1 a shard starts from the lemmas of the parts that are finished.
# SHARD_OFFSET is added to the task's number, for a K above the cluster's limit on arrays.
# A task that is requeued or submitted again resumes, and one that is finished does nothing.
#
#SBATCH --job-name=prove
#SBATCH --output=prove-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -euo pipefail

usage() {
    echo "usage: sbatch --array=1-K prove.sbatch N K [-o FOLDER | -o NAME-%a.part] [flags for prove]" >&2
    exit 2
}

task=${SLURM_ARRAY_TASK_ID:-} offset=${SHARD_OFFSET:-0}
[[ ${1:-} =~ ^(0|[1-9][0-9]*|sheet)$ ]] || usage
for number in "${2:-}" "$task" "$offset"; do
    [[ $number =~ ^(0|[1-9][0-9]*)$ ]] || usage
done
n=$1 count=$2 shard=$((task + offset))
shift 2

# The flags that this script sets too are taken out, since `prove` refuses a flag that comes twice.
output=. container=square threads=${SLURM_CPUS_PER_TASK:-1} flags=()
while (($#)); do
    case $1 in
    -o | --output) (($# > 1)) || usage; output=$2; shift ;;
    -o=* | --output=*) output=${1#*=} ;;
    -o*) output=${1#-o} ;;
    --threads) (($# > 1)) || usage; threads=$2; shift ;;
    --threads=*) threads=${1#*=} ;;
    --container) (($# > 1)) || usage; container=$2; shift ;;
    --container=*) container=${1#*=} ;;
    --resume) ;;
    *) flags+=("$1") ;;
    esac
    shift
done
case ${container,,} in
square) letter=n ;;
triangle) letter=t ;;
*) letter=r ;;
esac
if [[ $container != square ]]; then flags+=("--container=$container"); fi
stem=sheet
if [[ $n != sheet ]]; then stem=$letter$n flags+=("--n=$n"); fi
if [[ -d $output ]]; then output=${output%/}/$stem-%aof$count.part; fi
output=${output#./}
part=${output//%a/$shard}

if [[ ${REUSE:-0} == 1 ]]; then
    for ((other = 1; other <= count; other++)); do
        file=${output//%a/$other}
        if [[ $file != "$part" && -e $file ]]; then flags+=("--try-lemmas=$file"); fi
    done
fi

# Not plain `prove`, which may be Perl's. With `exec` it gets Slurm's SIGTERM itself, and saves its work.
exec "${PROVE:-${CARGO_HOME:-$HOME/.cargo}/bin/prove}" --shard "$shard/$count" --threads "$threads" \
    --resume "--output=$part" ${flags[@]+"${flags[@]}"}
