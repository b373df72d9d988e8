package dev.morrow.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Inputs;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Phann;
import dev.morrow.method.phann.Selective;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import dev.morrow.store.Json;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Each input's correlation with power, and the error of several sets of them (Energies 14, 707, table 2). */
final class InputsSweep implements Sweep {
    private final Bench bench;
    private final boolean full;
    private final List<String> candidates;
    private final List<List<String>> sets;

    InputsSweep(Bench bench, boolean full) {
        this.bench = bench;
        this.full = full;
        candidates = Stream.concat(
                        Inputs.available(bench.history, bench.days.training()).stream(), Inputs.DERIVED.stream())
                .toList();
        Stream<List<String>> beyondTime = Stream.of(
                List.of(),
                List.of(Weather.TEMPERATURE),
                List.of(Weather.HUMIDITY),
                List.of(Weather.TEMPERATURE, Weather.HUMIDITY),
                candidates.stream()
                        .filter(name -> Math.abs(correlation(name)) >= 0.5)
                        .toList(),
                Selective.INPUTS,
                Phann.inputs(bench.history),
                candidates);
        sets = beyondTime
                .map(more -> candidates.stream()
                        .filter(name -> name.equals(Weather.GHI) || name.equals(Inputs.HOUR) || more.contains(name))
                        .toList())
                .distinct()
                .toList();
    }

    private double correlation(String name) {
        return Inputs.correlation(name, bench.history, bench.days.training());
    }

    @Override
    public int groups() {
        return sets.size();
    }

    @Override
    public int repeats() {
        return full ? 40 : 12;
    }

    @Override
    public Trial<Cell> measure(int group, int repeat, Random random) {
        return bench.network(group, sets.get(group), Bench.USUAL_HIDDEN, Scaling.MINMAX, true, random);
    }

    @Override
    public Explanation conclude(List<List<Cell>> groups) {
        double[] ensemble = Column.of(groups, cells -> bench.nmae(bench.mean(cells)));
        int best = Column.lowest(groups(), set -> ensemble[set]);
        List<Row> rows = Column.list(groups(), set -> {
            double trial = Sample.mean(Column.of(groups.get(set), Cell::nmaePct));
            return Row.of(String.join(" ", sets.get(set)), trial, ensemble[set]).marked(set == best ? "best" : "");
        });
        Stream<Row> correlations = candidates.stream().map(name -> Row.of(name, correlation(name)));
        Grid errors = new Grid("inputs", List.of("inputs", "trial_nmae_pct", "ensemble_nmae_pct"), rows);
        Grid pearson = new Grid("pearson", List.of("input", "correlation"), correlations.toList());
        String note =
                "test days are drawn from among the training days, which flatters day_of_year; confirm with a backtest";
        String yaml = Sweep.yaml("phann", "inputs", new String(Json.bytes(sets.get(best)), UTF_8));
        return new Explanation(List.of(note), List.of(errors, pearson), yaml);
    }
}
