#!/bin/sh
# One task of a rakeness job array: task.sh SHARE_FOLDER WORKING_FOLDER COMMAND...
# It runs the command once for each share on its line of tasks.txt.
folder=$1
exec >>"$folder/task-$SLURM_ARRAY_TASK_ID.log" 2>&1
cd "$2" || exit 1
shift 2
status=0
shares=$(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" "$folder/tasks.txt") || exit 1
for share in $shares; do
  [ -e "$folder/$share.out" ] && continue
  partial=$folder/$share.$SLURM_JOB_ID.part
  if "$@" "$share" >"$partial" 2>"$folder/$share.err" </dev/null; then
    mv "$partial" "$folder/$share.out" || status=1
  else
    echo "Share $share ended with status $?: $(tail -n 1 "$folder/$share.err")"
    rm -f "$partial"
    status=1
  fi
done
exit $status
