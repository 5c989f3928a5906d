# Turns rows of `treetracker-bench report --csv` into a Markdown table. The first solver is the one
# under study. Repeats of a run give their median; an unsolved run counts as `limit`, unless that is 0.
#   kind=times     each instance: time by solver, the best other time over the first's, peak memory
#   kind=series    each series: instances solved by solver, and the geometric mean of that ratio
#   kind=variants  each solver against the first

function base(path) {
    sub(/.*\//, "", path)
    sub(/\.xml.*/, "", path)
    return path
}

function median(key,    i, j, n, sorted, swapped) {
    n = runs[key]
    for (i = 1; i <= n; i++) {
        sorted[i] = wall[key, i]
        for (j = i; j > 1 && sorted[j - 1] > sorted[j]; j--) {
            swapped = sorted[j]; sorted[j] = sorted[j - 1]; sorted[j - 1] = swapped
        }
    }
    return sorted[int((n + 1) / 2)]
}

function best_other(i,    s, best) {
    for (s = 2; s <= solvers; s++)
        if (s == 2 || time[s, i] < best)
            best = time[s, i]
    return best
}

function header(before, after, columns,    s, line, rule) {
    line = "| " before
    for (s = 1; s <= solvers; s++)
        line = line " | " solver[s]
    for (rule = "|---"; columns-- > 1 - solvers;)
        rule = rule "|--:"
    print line " | " after " |\n" rule "|"
}

function print_times(    i, s, line) {
    header("Instance", (solvers > 1 ? "Ratio | " : "") "MiB", solvers > 1 ? 3 : 2)
    for (i = 1; i <= instances; i++) {
        line = "| " base(instance[i])
        for (s = 1; s <= solvers; s++)
            line = line (time[s, i] == limit ? " | >" limit : sprintf(" | %.3f", time[s, i]))
        if (solvers > 1)
            line = line sprintf(" | %s%.2f", best_other(i) == limit ? ">" : "", best_other(i) / time[1, i])
        printf "%s | %.0f |\n", line, memory[1, i]
    }
}

function print_group(name, wanted,    i, s, count, solved, logs, line) {
    for (i = 1; i <= instances; i++) {
        if (wanted != "" && series[i] != wanted)
            continue
        count++
        logs += solvers > 1 ? log(best_other(i) / time[1, i]) : 0
        for (s = 1; s <= solvers; s++)
            solved[s] += time[s, i] < limit
    }
    for (s = 1; s <= solvers; s++)
        line = line " | " solved[s]
    printf "| %s | %d%s | %.1f |\n", name, count, line, exp(logs / count)
}

function print_series(    i, ratio, slow, logs, lowest, lowest_at, together) {
    header("Series | Files", "Speed-up", 3)
    for (i = 1; i <= instances; i++)
        if (!listed[series[i]]++)
            print_group(series[i], series[i])
    print_group("All", "")
    if (solvers == 1)
        return
    for (i = 1; i <= instances; i++) {
        ratio = best_other(i) / time[1, i]
        together += best_other(i) < limit
        if (best_other(i) > 0.1) {
            slow++
            logs += log(ratio)
        } else if (!lowest || ratio < lowest) {
            lowest = ratio
            lowest_at = base(instance[i])
        }
    }
    printf "\nThe peers together solve %d.\n", together
    if (slow)
        printf "Where the best peer needs more than 0.1 s (%d files), the speed-up is %.1f.\n", slow, exp(logs / slow)
    if (lowest)
        printf "On the others the least speed-up is %.2f (%s).\n", lowest, lowest_at
}

function print_variants(    i, s, solved, logs, worst) {
    print "| Variant | Solved | Time | Slowed most |\n|---|--:|--:|---|"
    for (s = 1; s <= solvers; s++) {
        solved = logs = 0
        worst = 1
        for (i = 1; i <= instances; i++) {
            solved += time[s, i] < limit
            logs += log(time[s, i] / time[1, i])
            if (time[s, i] / time[1, i] > time[s, worst] / time[1, worst])
                worst = i
        }
        printf "| %s | %d | %.2f | %s, %.1f times |\n", solver[s], solved, exp(logs / instances), base(instance[worst]), time[s, worst] / time[1, worst]
    }
}

{
    sub(/^'/, "", $1)
    if (!($1 in solver_number))
        solver[solver_number[$1] = ++solvers] = $1
    if (!($2 in instance_number)) {
        instance[instance_number[$2] = ++instances] = $2
        series[instances] = $3
    }
    key = solver_number[$1] SUBSEP instance_number[$2]
    wall[key, ++runs[key]] = $4 == "solved" || limit == 0 ? $7 + 0 : limit + 0
    memory[key] = $9
}

END {
    for (key in runs)
        time[key] = median(key)
    if (kind == "series")
        print_series()
    else if (kind == "variants")
        print_variants()
    else
        print_times()
}
