# Draws Figures 6 to 10 of the paper from the data files in the current folder.
set terminal pngcairo size 640,440 font "sans,11"
set datafile separator tab
set key autotitle columnhead
set grid lc rgb "#dddddd"

set xlabel "p, the chance that a pair of values is allowed"
set ylabel "mean constraint tests"
array names = ["figure-6", "figure-7", "figure-8", "peaks"]
array ns = [10, 10, 20, 100]
array ks = [10, 20, 10, 10]
do for [i = 1:4] {
    set output names[i].".png"
    set title sprintf("Random trees, n = %d, k = %d", ns[i], ks[i])
    plot sprintf("curves-n%d-k%d.tsv", ns[i], ks[i]) using 1:2 with lines lw 2 lc rgb "#d55e00", \
        "" using 1:3 with lines lw 2 dt 2 lc rgb "#009e73", \
        "" using 1:4 with lines lw 2 lc rgb "#0072b2"
}

set terminal pngcairo size 520,500 font "sans,11"
unset key
set logscale xy
set format xy "10^{%T}"
set xrange [10:1e5]
set yrange [10:1e5]
set xlabel "constraint tests of naive backtrack"
array methods = ["DAC", "TreeTracker-2"]
do for [i = 1:2] {
    set output sprintf("figure-%d.png", 8 + i)
    set title "Cycle cutset with ".methods[i].", n = 10, k = 10"
    set ylabel "constraint tests with the cutset"
    plot "scatter-n10-k10.tsv" using 1:(column(i + 1)) with points pt 7 ps 0.35 \
        lc rgb (i == 1 ? "#d55e00" : "#0072b2"), x lc rgb "black"
}
