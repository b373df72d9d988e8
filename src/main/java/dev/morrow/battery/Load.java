package dev.morrow.battery;

import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a site consumes, in kW: as measured, or as a typical household does. */
public record Load(Series measured, double annualKwh) {
    /** Relative use in each hour of the day: a low night, a morning rise, and a peak in the evening. */
    private static final double[] HOUSEHOLD = {
        5, 4, 4, 4, 4, 5, 8, 11, 11, 10, 10, 11, 12, 11, 10, 10, 11, 14, 17, 18, 16, 14, 11, 7
    };

    private static final int DAYS_REMEMBERED = 14;
    private static final int DAY = 86_400;

    public static Load typical(double annualKwh) {
        return new Load(Series.EMPTY, annualKwh);
    }

    /** Where the file has nothing to go by, the typical shape stands in, at the file's own mean. */
    public static Load of(Series measured) {
        return new Load(measured, 365 * 24 * Sample.mean(measured.values()));
    }

    /** As it was, where that is known. */
    double[] actual(Timeline timeline) {
        double[] actual = measured.onto(timeline);
        double[] expected = expected(timeline);
        Arrays.setAll(actual, i -> Double.isNaN(actual[i]) ? expected[i] : actual[i]);
        return actual;
    }

    /** As could be known the day before: the mean at that time of the two weeks before. */
    double[] expected(Timeline timeline) {
        List<double[]> earlier = IntStream.rangeClosed(1, DAYS_REMEMBERED)
                .mapToObj(back -> measured.onto(
                        timeline.origin() - (long) back * DAY, timeline.step().seconds(), timeline.size()))
                .toList();
        double perShare = annualKwh / 365 / Arrays.stream(HOUSEHOLD).sum();
        return Column.of(timeline.size(), i -> {
            double usual = Sample.mean(Column.of(earlier, day -> day[i]));
            return Double.isNaN(usual) ? perShare * HOUSEHOLD[timeline.time(i).getHour()] : usual;
        });
    }
}
