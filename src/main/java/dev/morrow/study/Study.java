package dev.morrow.study;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.Explanation;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Method;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep, as a method. */
public final class Study extends NamedMethod<Cell, Explanation> {
    public static final List<String> KINDS = List.of("size", "trials", "threshold", "scaling", "history", "inputs");

    private final String kind;
    private final boolean full;

    private Study(String kind, boolean full) {
        super(methodName(kind, full), Cell.class, Explanation.class);
        this.kind = kind;
        this.full = full;
    }

    /** Each kind on a grid that takes minutes, and on the paper's own. */
    public static List<Method<?, ?>> all() {
        return KINDS.stream()
                .<Method<?, ?>>flatMap(kind -> Stream.of(new Study(kind, false), new Study(kind, true)))
                .toList();
    }

    public static String methodName(String kind, boolean full) {
        return "study-" + kind + (full ? "-full" : "");
    }

    @Override
    public Training<Cell, Explanation> training(Lesson lesson) {
        Sweep sweep = switch (kind) {
            case "size" -> new SizeSweep(new Bench(lesson), full);
            case "trials" -> new TrialsSweep(new Bench(lesson), full);
            case "threshold" -> new ThresholdSweep(new Bench(lesson), full);
            case "scaling" -> new ScalingSweep(new Bench(lesson), full);
            case "inputs" -> new InputsSweep(new Bench(lesson), full);
            default -> new HistorySweep(lesson, full);
        };
        return new Training<>() {
            @Override
            public int wanted() {
                return sweep.groups() * requireNonNullElse(lesson.settings().trials(), sweep.repeats());
            }

            /** Groups take turns, so that a machine that slows down slows all alike. */
            @Override
            public Trial<Cell> fit(int index, Random random) {
                return sweep.measure(index % sweep.groups(), index / sweep.groups(), random);
            }

            @Override
            public Explanation combine(List<Judged<Cell>> trials) {
                List<Cell> cells = Judged.fits(trials);
                Map<Integer, List<Cell>> groups = cells.stream().collect(Collectors.groupingBy(Cell::group));
                return sweep.conclude(Column.list(sweep.groups(), group -> groups.getOrDefault(group, List.of())));
            }

            @Override
            public double[] heldOut(List<Judged<Cell>> trials, Conditions history) {
                return Series.missing(history.size());
            }
        };
    }

    @Override
    public Prediction predict(Explanation model, Conditions conditions, int firstDay) {
        throw new BadInputException(name() + " is a study and makes no forecast. Run it with `morrow study`.");
    }

    @Override
    public Explanation explain(Explanation model) {
        return model;
    }
}
