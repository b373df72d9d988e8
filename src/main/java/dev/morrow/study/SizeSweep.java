package dev.morrow.study;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Phann;
import dev.morrow.neural.Design;
import dev.morrow.neural.Network;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Column;
import dev.morrow.stats.Estimate;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Error by network size, and every size that cannot be told from the best (Grimaccia et al. 2017). */
final class SizeSweep implements Sweep {
    private final Bench bench;
    private final boolean full;
    private final List<String> inputs;
    private final List<List<Integer>> sizes;

    SizeSweep(Bench bench, boolean full) {
        this.bench = bench;
        this.full = full;
        inputs = Phann.inputs(bench.history);
        IntStream single = full
                ? IntStream.iterate(20, units -> units <= 160, units -> units + (units < 80 ? 2 : 4))
                : IntStream.of(2, 4, 8, 12, 20, 30);
        IntStream first = full ? IntStream.of(20, 40, 60, 80, 100, 120) : IntStream.of(4, 12, 20);
        sizes = Stream.concat(
                        single.mapToObj(List::of),
                        first.boxed()
                                .flatMap(units -> IntStream.of(25, 50, 75)
                                        .mapToObj(share -> List.of(units, (units * share + 99) / 100))))
                .filter(Design::isTrainable)
                .toList();
    }

    private int weights(int size) {
        return Network.weightCount(
                Design.classic(sizes.get(size), Scaling.MINMAX).layers(inputs.size()));
    }

    @Override
    public int groups() {
        return sizes.size();
    }

    @Override
    public int repeats() {
        return full ? 100 : 8;
    }

    @Override
    public Trial<Cell> measure(int group, int repeat, Random random) {
        return bench.network(group, inputs, sizes.get(group), Scaling.MINMAX, false, random);
    }

    @Override
    public Explanation conclude(List<List<Cell>> groups) {
        List<Estimate> errors = groups.stream()
                .map(cells -> Estimate.of(Column.of(cells, Cell::nmaePct)))
                .toList();
        int best = Column.lowest(groups(), size -> errors.get(size).mean());
        IntPredicate compatible = size -> size == best || errors.get(size).overlaps(errors.get(best));
        int smallest =
                Column.lowest(groups(), size -> compatible.test(size) ? weights(size) : Double.POSITIVE_INFINITY);
        List<Row> rows = Column.list(groups(), size -> {
            String label = sizes.get(size).stream().map(String::valueOf).collect(Collectors.joining("-"));
            Estimate error = errors.get(size);
            Row row = Row.of(label, weights(size), error.mean(), error.low(), error.high());
            return row.marked(size == best ? "best" : compatible.test(size) ? "compatible" : "");
        });
        int patterns = bench.days.training().length * 70 / 85;
        return new Explanation(
                List.of(
                        "the lowest mean error is at " + sizes.get(best) + "; " + sizes.get(smallest)
                                + " is the smallest size whose 95 % interval overlaps it",
                        "rules of thumb for " + patterns + " training rows: at most " + patterns / 10
                                + " weights (eq. 2), and " + Math.round((inputs.size() + 1) / 2.0 + Math.sqrt(patterns))
                                + " hidden units (eq. 3)"),
                List.of(new Grid("size", List.of("hidden", "weights", "nmae_pct", "low_pct", "high_pct"), rows)),
                Sweep.yaml("phann", "hidden", sizes.get(smallest)));
    }
}
