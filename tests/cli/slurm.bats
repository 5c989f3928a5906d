#!/usr/bin/env bats
# treetracker-bench --slurm, against a private one-node Slurm on loopback.

load runner

PATH=$PATH:/usr/sbin

# A port on which nothing listens, at or above the given one.
free_port() {
    local port=$1
    while (: <>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do port=$((port + 1)); done
    echo "$port"
}

write_configuration() {
    local port
    port=$(free_port $((20000 + $$ % 10000)))
    cat <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$(free_port $((port + 1)))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$CLUSTER/munge.socket
StateSaveLocation=$CLUSTER/state
SlurmdSpoolDir=$CLUSTER/spool
SlurmctldPidFile=$CLUSTER/slurmctld.pid
SlurmdPidFile=$CLUSTER/slurmd.pid
SlurmctldLogFile=$CLUSTER/slurmctld.log
SlurmdLogFile=$CLUSTER/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=3
NodeName=node NodeAddr=127.0.0.1 NodeHostname=$(hostname -s) CPUs=3 RealMemory=4000
PartitionName=main Nodes=node Default=YES State=UP
PartitionName=other Nodes=node State=UP
END
}

is_idle() {
    [ "$(sinfo --noheader --partition=main --format=%t 2>/dev/null)" = idle ]
}

setup_file() {
    command -v slurmctld >/dev/null && command -v munged >/dev/null && [ "$(id -u)" = 0 ] || return 0
    CLUSTER=$(mktemp -d /tmp/slurm-XXXXXX) # a socket's path must be short
    export CLUSTER SLURM_CONF=$CLUSTER/slurm.conf
    mkdir "$CLUSTER"/{state,spool}
    (umask 077 && head -c 128 /dev/urandom >"$CLUSTER/munge.key")
    write_configuration >"$SLURM_CONF"
    {
        munged --force --key-file="$CLUSTER/munge.key" --socket="$CLUSTER/munge.socket" \
            --pid-file="$CLUSTER/munged.pid" --log-file="$CLUSTER/munged.log" --seed-file="$CLUSTER/munged.seed"
        slurmctld
        slurmd -N node
    } 3>&- 4>&-
    await is_idle || tail "$CLUSTER"/*.log
    is_idle
}

is_gone() {
    [[ $(ps -o stat= -p "$1") != [^Z]* ]]
}

teardown_file() {
    [ -n "${CLUSTER-}" ] || return 0
    scancel --user="$(id -un)" || true
    local daemon process
    for daemon in slurmd slurmctld munged; do
        process=$(cat "$CLUSTER/$daemon.pid") && kill "$process" && await is_gone "$process"
    done
    rm -rf "$CLUSTER"
}

needs_slurm() {
    [ -z "${CLUSTER-}" ] || return 0
    [ -z "${REQUIRE_SLURM-}" ] || complain "Slurm could not be started" || return
    skip "Slurm is absent (it needs slurm-wlm, munge and root)"
}

@test "an array no larger than the cluster allows gives the verdicts of a local run" {
    needs_slurm
    # shellcheck disable=SC2016 # for the job's shell
    local solver='s=echo c $SLURM_JOB_PARTITION $SLURM_ARRAY_TASK_COUNT; treetracker BENCHNAME'
    run -0 treetracker-bench run --results="it's 100%j" --slurm --sbatch=--partition=other --memory-limit=1000 --solver="$solver" "$SAMPLES"
    [ "$(cat it*/runs/*/*.out | grep -cx 'c other 3')" = 5 ]
    bench --solver="$solver" "$SAMPLES"
    has_verdicts "$(verdicts "it's 100%j")"
}

@test "an option that sbatch refuses is reported" {
    needs_slurm
    bench --slurm --sbatch=--partition=absent "$SAMPLES"
    has_status 2
    says "sbatch refused"
}

# The solver ignores SIGTERM, so it does not matter how long after it Slurm signals the task.
start_hanging() {
    echo "$1" >log.hang
    STUBBORN=yes treetracker-bench run --results=R --slurm --solver='s=stand-in logged BENCHNAME' "${@:2}" >first 2>&1 3>&- &
    await test -e log.hanging
    rm log.hang
}

@test "after kill -9 of the submitter and the loss of its jobs, the same command resumes" {
    needs_slurm
    start_hanging queens "$SAMPLES"
    kill -KILL $!
    await compgen -G 'R/runs/*/workshop*.result'
    await compgen -G 'R/runs/*/south*.result'
    scancel --user="$(id -un)"
    bench --slurm --solver='s=stand-in logged BENCHNAME' "$SAMPLES"
    has_status 0
    has_verdicts "s,solved,SATISFIABLE s,solved,UNSATISFIABLE s,solved,SATISFIABLE s,solved,SATISFIABLE s,solved,SATISFIABLE"
    [ "$(sort -u log | wc -l) $(wc -l <log)" = "5 5" ]
    nothing_lingers
}

@test "the user's filters for squeue do not hide the array" {
    needs_slurm
    SQUEUE_STATES=SUSPENDED SQUEUE_PARTITION=other bench --slurm "$SAMPLES"
    has_status 0
    matches '^total +treetracker +5 +5 '
    lacks '^Waiting up to'
}

@test "after SIGHUP the array goes on, and the same command collects its results" {
    needs_slurm
    treetracker-bench run --results=R --slurm --sbatch=--hold "$SAMPLES/queens.xml" >first 2>&1 3>&- &
    await grep -q '^Submitted' first
    kill -HUP $!
    wait $! || true
    scontrol release "$(awk '/^Submitted/ { print $4 }' first)"
    bench --slurm "$SAMPLES/queens.xml"
    matches '^0 run\(s\) to do, 1 already done'
    has_verdicts "treetracker,solved,SATISFIABLE"
}

@test "SIGTERM to the submitter cancels the array, whatever the user's filters for scancel" {
    needs_slurm
    SCANCEL_PARTITION=other start_hanging queens "$SAMPLES/queens.xml"
    kill -TERM $!
    wait $! || true
    await is_idle
    await nothing_lingers
    has_verdicts "s,missing,"
}

@test "a cancelled part gives unknown, never unsatisfiable, and a rerun repeats only that part" {
    needs_slurm
    start_hanging part=2/ --parts=3 "$SAMPLES/odd-ring.xml"
    await compgen -G 'R/runs/*/*.part1.result'
    await compgen -G 'R/runs/*/*.part3.result'
    scancel --user="$(id -un)"
    wait $! || echo $? >status
    [ "$(cat status)" = 1 ]
    has_verdicts "s,unknown,UNKNOWN"
    rm log
    bench --slurm --parts=3 --solver='s=stand-in logged BENCHNAME' "$SAMPLES/odd-ring.xml"
    has_verdicts "s,solved,UNSATISFIABLE"
    [ "$(cat log)" = "odd-ring.xml --part=2/3" ]
}

@test "a satisfiable part ends the others on the cluster too" {
    needs_slurm
    echo part=1/ >log.hang
    bench --slurm --parts=3 --time-limit=300 --solver='s=stand-in logged BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "s,solved,SATISFIABLE"
    nothing_lingers
}
