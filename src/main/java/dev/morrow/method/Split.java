package dev.morrow.method;

import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Rows divided by whole days, since hours of one day are too alike to check each other. */
public record Split(int[] training, int[] validation, int[] validationDays) {
    /** Holds out a random share of the days that have rows: at least one, if there are two. */
    public static Split random(Timeline timeline, int[] rows, double share, Random random) {
        List<Integer> days = shuffledDays(timeline, rows, random);
        int count = Math.min(days.size() - 1, Math.max(1, (int) Math.round(share * days.size())));
        return holdingOut(timeline, rows, days.subList(0, Math.max(0, count)));
    }

    /** Holds out one of several folds. Calls with the same random numbers hold out each day exactly once. */
    public static Split fold(Timeline timeline, int[] rows, int fold, int folds, Random random) {
        List<Integer> days = shuffledDays(timeline, rows, random);
        int count = Math.min(folds, days.size());
        int[] held = Column.rows(count < 2 ? 0 : days.size(), i -> i % count == fold % count);
        return holdingOut(timeline, rows, Column.list(held.length, i -> days.get(held[i])));
    }

    private static List<Integer> shuffledDays(Timeline timeline, int[] rows, Random random) {
        List<Integer> days = new ArrayList<>();
        for (int row : rows) {
            if (days.isEmpty() || row >= timeline.start(days.get(days.size() - 1) + 1)) {
                days.add(timeline.dayOf(row));
            }
        }
        Collections.shuffle(days, random);
        return days;
    }

    private static Split holdingOut(Timeline timeline, int[] rows, List<Integer> days) {
        int[] held = days.stream().mapToInt(Integer::intValue).sorted().toArray();
        BitSet out = intervals(timeline, held);
        return new Split(Column.rows(rows, row -> !out.get(row)), Column.rows(rows, out::get), held);
    }

    static BitSet intervals(Timeline timeline, int[] days) {
        BitSet intervals = new BitSet();
        for (int day : days) {
            intervals.set(timeline.start(day), timeline.start(day + 1));
        }
        return intervals;
    }
}
