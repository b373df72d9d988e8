package dev.morrow.evaluate;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model's forecasts of its own history, each by trials that did not train on the day.
 *
 * @param byLead from the weather as it was forecast one day ahead, two days ahead and so on
 */
public record HeldOut(List<double[]> byLead) {
    /** Methods give 0 for the night of any day. A day that no trial held out has nothing else, and must not count. */
    public static double[] wholeDays(double[] powerKw, Conditions history) {
        Timeline timeline = history.timeline();
        double[] kept = powerKw.clone();
        for (int day = 0; day < timeline.days(); day++) {
            int[] daylight = history.daylight(IntStream.range(timeline.start(day), timeline.start(day + 1))
                    .toArray());
            if (daylight.length > 0 && Arrays.stream(daylight).allMatch(i -> Double.isNaN(powerKw[i]))) {
                Arrays.fill(kept, timeline.start(day), timeline.start(day + 1), Double.NaN);
            }
        }
        return kept;
    }
}
