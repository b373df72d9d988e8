package dev.morrow.study;

import dev.morrow.method.Explanation;
import dev.morrow.method.Trial;
import java.util.List;
import java.util.Random;

/** One study on one data set: groups of cells, each repeated, and what follows from them. */
interface Sweep {
    int groups();

    int repeats();

    Trial<Cell> measure(int group, int repeat, Random random);

    /** From the cells of each group. */
    Explanation conclude(List<List<Cell>> groups);

    static String yaml(String method, String key, Object value) {
        return "model:\n  method: " + method + "\n  " + key + ": " + value + "\n";
    }
}
