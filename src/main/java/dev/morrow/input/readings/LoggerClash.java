package dev.morrow.input.readings;

import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Reading;
import dev.morrow.stats.Sample;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Two loggers that name no device overwrite each other if their times are the same, and take turns if they are not. Those of two
 * equal inverters go unnoticed, if their times are the same or alternate evenly.
 */
final class LoggerClash {
    private static final String ADVICE =
            "; if two loggers send to this plant, give each a device, or they are not added up";

    /** Two values that are overwritten may well be corrections. */
    private static final int LEAST_REPLACED = 3;

    private static final int LEAST_TURNS = 24;

    private LoggerClash() {}

    static Optional<Notice> in(DayOfReadings day) {
        List<Reading> producing = day.readings().stream()
                .filter(reading -> reading.device().isEmpty()
                        && !reading.isLight()
                        && reading.value() > 0
                        && reading.kind() != Reading.Kind.CURTAILMENT)
                .toList();
        if (day.replaced() >= Math.max(LEAST_REPLACED, producing.size() / 50)) {
            return Optional.of(
                    NoticeKind.LOGGERS_CLASH.of(day.replaced() + " were overwritten by other values" + ADVICE));
        }
        boolean takeTurns = producing.stream()
                .filter(reading -> reading.seconds() == 0)
                .collect(Collectors.partitioningBy(Reading::isPower))
                .values()
                .stream()
                .anyMatch(LoggerClash::takeTurns);
        return takeTurns
                ? Optional.of(NoticeKind.LOGGERS_CLASH.of("they look like two series that take turns" + ADVICE))
                : Optional.empty();
    }

    private static boolean takeTurns(List<Reading> samples) {
        if (samples.size() < LEAST_TURNS) {
            return false;
        }
        double[] values = Column.of(samples, Reading::value);
        double[] gaps = Column.of(values.length - 1, row ->
                (double) (samples.get(row + 1).epochSecond() - samples.get(row).epochSecond()));
        return zigzags(values, 0.005) || zigzags(gaps, 0.5) || hopsByOneRatio(values);
    }

    /** Whether nearly every value stands out from both its neighbours by that share of itself. In noise, two in three do at most. */
    private static boolean zigzags(double[] values, double share) {
        int turns = Column.count(values.length - 2, row -> {
            double before = values[row + 1] - values[row], after = values[row + 1] - values[row + 2];
            return before * after > 0 && Math.min(Math.abs(before), Math.abs(after)) > share * values[row + 1];
        });
        return turns > 0.9 * (values.length - 2);
    }

    /** Clouds make hops of every size, while those between two inverters are each about as large as the last, up or down. */
    private static boolean hopsByOneRatio(double[] values) {
        double least = 0.1 * Sample.max(values, 0, values.length);
        double[] hops = IntStream.range(1, values.length)
                .filter(row -> Math.max(values[row - 1], values[row]) > least)
                .mapToDouble(row -> Math.log(values[row] / values[row - 1]))
                .filter(hop -> Math.abs(hop) > 0.1)
                .toArray();
        int undone = Column.count(hops.length - 1, at -> Math.abs(hops[at] + hops[at + 1]) < 0.2 * Math.abs(hops[at]));
        return hops.length >= LEAST_TURNS && undone > 0.75 * hops.length;
    }
}
