package dev.morrow.health;

import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Whether the days have shown a step beyond doubt. Weather that was forecast wrongly can last a week or two, and then passes for a
 * step however many days are added up. But it cannot lift the best hours above a clear sky's, and it spoils a clear day's shape.
 */
final class StepEvidence {
    private static final int LEAST_DAYS = 5;
    private static final int REMEMBERED_DAYS = 60;

    /** The ceiling is what the best hours reach on one day in ten. */
    private static final double CEILING_QUANTILE = 0.9;

    /** As shares of the ceiling: a best hour that the plant cannot have made, and one that it has fallen short with. */
    private static final double BEYOND = 1.15, SHORT = 0.8;

    /** No cloud keeps every hour down for so many days in a row. */
    static final int LONGEST_DULL_DAYS = 14;

    private static final int WEEK = 7;
    private static final double CLEAR_DAY_MISFIT = 0.08;

    /** Each as it would have been at the first level. */
    private final Deque<Double> bestHours = new ArrayDeque<>();

    /** The latest days in a row whose best hour fell short. */
    private final List<DayYield> lowDays = new ArrayList<>();

    StepEvidence(double[] earlierBestHours) {
        Arrays.stream(earlierBestHours).forEach(bestHours::add);
    }

    double[] bestHours() {
        return Column.of(bestHours, best -> best);
    }

    /** Of a day after which the level is not in doubt. Only the last few low days can still turn out to be the start of a drop. */
    void settle(DayYield day, double level) {
        lowDays.subList(0, Math.max(0, lowDays.size() - LEAST_DAYS)).clear();
        if (!Double.isNaN(day.bestHour())) {
            bestHours.addLast(day.bestHour() / level);
        }
        if (bestHours.size() > REMEMBERED_DAYS) {
            bestHours.removeFirst();
        }
    }

    /** Missing in the first days. */
    private double ceiling() {
        return bestHours.size() < LEAST_DAYS ? Double.NaN : Sample.quantile(bestHours(), CEILING_QUANTILE);
    }

    /** The lowest level at which the plant could have made that day's best hour; missing if that is unknown. */
    double leastLevel(DayYield day) {
        return day.bestHour() / (BEYOND * ceiling());
    }

    /** Takes in the next day, and says whether the days now show that the plant has fallen from that level. */
    boolean showsDrop(DayYield day, double level) {
        if (day.bestHour() < SHORT * level * ceiling()) {
            lowDays.add(day);
        } else if (!Double.isNaN(day.bestHour())) {
            lowDays.clear();
        }
        List<DayYield> clear = lowDays.stream()
                .skip(Math.max(0, lowDays.size() - WEEK))
                .filter(low -> low.wasForecastBright() && low.shapeMisfit() < CLEAR_DAY_MISFIT)
                .toList();
        return Column.sum(0, clear.size(), at -> worth(clear.get(at))) >= 1
                || Column.sum(0, lowDays.size(), at -> worth(lowDays.get(at))) >= LONGEST_DULL_DAYS;
    }

    /** Snow that lies evenly also keeps the best hours down and leaves the shape as it was, so a day of frost counts for less. */
    private static double worth(DayYield day) {
        return day.frost() ? 0.34 : 1;
    }
}
