package dev.morrow.study;

import dev.morrow.method.Explanation;
import dev.morrow.method.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One study on one data set: groups of cells, each repeated, and what follows from them. */
interface Sweep {
    int groups();

    int repeats();

    Trial<Cell> measure(int group, int repeat, Random random);

    /** From the cells of each group. */
    Explanation conclude(List<List<Cell>> groups);

    static double[] each(List<Cell> cells, ToDoubleFunction<Cell> value) {
        return cells.stream().mapToDouble(value).toArray();
    }

    static int lowest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }

    static String yaml(String method, String key, Object value) {
        return "model:\n  method: " + method + "\n  " + key + ": " + value + "\n";
    }
}
