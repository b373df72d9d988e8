package dev.morrow.study;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Selective;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Column;
import dev.morrow.plant.Spelling;
import dev.morrow.stats.Sample;
import java.util.List;
import java.util.Random;

/** Error, iterations and time for the four scalings, Ap1 to Ap4 (Nespoli et al. 2022). */
record ScalingSweep(Bench bench, boolean full) implements Sweep {
    @Override
    public int groups() {
        return Scaling.values().length;
    }

    @Override
    public int repeats() {
        return full ? 250 : 40;
    }

    @Override
    public Trial<Cell> measure(int group, int repeat, Random random) {
        Scaling scaling = List.of(Scaling.values()).get(group);
        return bench.network(group, Selective.INPUTS, Bench.USUAL_HIDDEN, scaling, true, random);
    }

    @Override
    public Explanation conclude(List<List<Cell>> groups) {
        double[] ensemble = Column.of(groups, cells -> bench.nmae(bench.mean(cells)));
        double[] iterations = Column.of(groups, cells -> Sample.mean(Column.of(cells, Cell::iterations)));
        double lowest = Sample.min(ensemble, 0, ensemble.length);
        int best = Column.lowest(
                groups(),
                scaling -> ensemble[scaling] <= 1.01 * lowest ? iterations[scaling] : Double.POSITIVE_INFINITY);
        List<Row> rows = Column.list(
                groups(),
                scaling -> Row.of(
                                Spelling.name(List.of(Scaling.values()).get(scaling)),
                                Sample.mean(Column.of(groups.get(scaling), Cell::nmaePct)),
                                ensemble[scaling],
                                iterations[scaling],
                                Sample.mean(Column.of(groups.get(scaling), Cell::millis)))
                        .marked(scaling == best ? "best" : ""));
        String name = rows.get(best).label();
        String note =
                "of the scalings within 1 % of the lowest ensemble error, " + name + " takes the fewest iterations";
        List<String> columns = List.of("scaling", "trial_nmae_pct", "ensemble_nmae_pct", "iterations", "millis");
        return new Explanation(
                List.of(note), List.of(new Grid("scaling", columns, rows)), Sweep.yaml("selective", "scaling", name));
    }
}
