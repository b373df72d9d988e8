package dev.morrow.study;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Lesson;
import dev.morrow.method.Member;
import dev.morrow.method.Split;
import dev.morrow.method.Trial;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Kernels;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.stats.Sample;
import dev.morrow.stats.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/** The papers' protocol: of the days, 15 % are set aside for testing, and each trial validates on another 15 %. */
final class Bench {
    static final List<Integer> USUAL_HIDDEN = List.of(12, 5);

    private static final int LEAST_DAYS = 20;

    final Conditions history;
    final Split days;

    private final double[] clearSkyKw;
    private final Map<List<String>, double[][]> columns = new ConcurrentHashMap<>();

    Bench(Lesson lesson) {
        history = lesson.history();
        int[] rows = history.requirePairedRows();
        if (rows.length < LEAST_DAYS * 24 * history.timeline().step().perHour()) {
            throw BadInputException.in(
                    history.plant().name(),
                    "a study needs at least " + LEAST_DAYS + " days of power and weather",
                    "Add history");
        }
        days = Split.random(history.timeline(), rows, 0.15, lesson.settings().random(-1));
        clearSkyKw = history.clearSkyKw();
    }

    Trial<Cell> network(
            int group, List<String> inputs, List<Integer> hidden, Scaling scaling, boolean keepOutput, Random random) {
        double[][] own = columns.computeIfAbsent(inputs, names -> Inputs.columns(names, history));
        Split split = Split.random(history.timeline(), days.training(), 15.0 / 85, random);
        Kernels.warmUp();
        long start = System.nanoTime();
        Trial<Member> trial =
                Member.train(Examples.of(own, history.powerKw()), split, Design.classic(hidden, scaling), random);
        double millis = (double) (System.nanoTime() - start) / 1e6;
        double[] raw = trial.fit().output(own, days.validation());
        float[] kept = new float[keepOutput ? days.validation().length : 0];
        for (int r = 0; r < kept.length; r++) {
            kept[r] = (float) raw[days.validation()[r]];
        }
        return trial.map(member -> new Cell(group, nmae(raw), trial.iterations(), millis, kept));
    }

    /** A cell's output on the history's timeline, missing outside the test days. */
    double[] raw(Cell cell) {
        double[] raw = Series.missing(history.size());
        for (int r = 0; r < cell.rawKw().length; r++) {
            raw[days.validation()[r]] = cell.rawKw()[r];
        }
        return raw;
    }

    double[] mean(List<Cell> cells) {
        double[] mean = Series.missing(history.size());
        for (int r = 0; r < days.validation().length; r++) {
            int row = r;
            mean[days.validation()[r]] = Sample.mean(Column.of(cells, cell -> cell.rawKw()[row]));
        }
        return mean;
    }

    double nmae(double[] rawKw) {
        return requireNonNullElse(scores(rawKw).nmaePct(), Double.NaN);
    }

    Scores scores(double[] rawKw) {
        double[] power = history.bounded(rawKw);
        Arrays.setAll(power, i -> Double.isNaN(rawKw[i]) ? Double.NaN : power[i]);
        double kwp = history.plant().kwp();
        return Scores.of(power, history.powerKw(), Series.missing(power.length), clearSkyKw, kwp);
    }
}
