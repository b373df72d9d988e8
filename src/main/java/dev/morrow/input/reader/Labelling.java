package dev.morrow.input.reader;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which moment of its interval a row's time names, and how that is known.
 *
 * @param why in words, where the user should hear it
 */
public record Labelling(Label label, Basis basis, String why) {
    private static final int ROWS = 5_000;

    /** How sure it is. */
    public enum Basis {
        /** By the user, a heading, or a counter beside the values. */
        CERTAIN,
        /** By the look of the file. */
        LIKELY,
        ASSUMED
    }

    static Labelling certain(Label label) {
        return new Labelling(label, Basis.CERTAIN, "");
    }

    /** By the first evidence that there is. */
    static Labelling of(
            Layout layout, ReadOptions options, Heading column, boolean energy, long[] times, Cadence cadence) {
        Optional<Label> stated = Optional.ofNullable(options.label())
                .or(() -> layout.statedLabel().filter(label -> label == Label.END || energy || cadence.regular()));
        if (stated.isPresent()) {
            return certain(stated.get());
        }
        if (!energy && !cadence.regular()) {
            return new Labelling(Label.INSTANT, Basis.ASSUMED, "");
        }
        // Morrow's own columns are defined to be stamped at the start.
        boolean ours = column.isNamed("power_kw") && layout.time().heading().isNamed("time");
        Labelling assumed = new Labelling(Label.START, Basis.ASSUMED, "");
        if (cadence.seconds() == Cadence.DAY) {
            return assumed;
        }
        return byCounter(layout, options, column, energy)
                .or(() -> ours ? Optional.of(assumed) : byMidnight(layout, options, times, cadence))
                .or(() -> byDuration(layout, options, times))
                .orElse(assumed);
    }

    /** An export of whole days begins at midnight, or one step later if its times are ends. */
    static Optional<Labelling> byMidnight(Layout layout, ReadOptions options, long[] times, Cadence cadence) {
        long first = cadence.snap(times[0]), last = cadence.snap(times[times.length - 1]);
        int step = cadence.seconds();
        int written = Stamp.offset(layout.time().parse(layout.sample().get(0)));
        List<ZoneId> zones = new ArrayList<>(Stream.ofNullable(options.zone()).toList());
        layout.time().zone().ifPresent(zones::add);
        if (written != Stamp.NO_OFFSET) {
            zones.add(ZoneOffset.ofTotalSeconds(60 * Math.max(-1080, Math.min(1080, written))));
        }
        LongPredicate midnight = second -> zones.stream()
                .anyMatch(zone ->
                        LocalTime.ofInstant(Instant.ofEpochSecond(second), zone).equals(LocalTime.MIDNIGHT));
        if (!cadence.regular() || last - first < 20 * 3600) {
            return Optional.empty();
        }
        if (midnight.test(first) || (written != Stamp.NO_OFFSET && first % Cadence.DAY == 0)) {
            return Optional.of(new Labelling(Label.START, Basis.LIKELY, ""));
        }
        if (!midnight.test(first - step)) {
            return Optional.empty();
        }
        return Optional.of(
                midnight.test(last) || midnight.test(last + step)
                        ? end("its first day begins one step after midnight", options)
                        : new Labelling(
                                Label.START,
                                Basis.ASSUMED,
                                "its first time is one step after midnight; if times mark the end of each interval, give "
                                        + options.setting("label", "end")));
    }

    /** A logger can only say how long a period lasted once it is over, unless the lengths fit the rows that follow. */
    private static Optional<Labelling> byDuration(Layout layout, ReadOptions options, long[] times) {
        return layout.numeric().stream()
                .filter(heading ->
                        heading.mentions(Words.DURATION) && heading.unit().isEmpty())
                .findFirst()
                .flatMap(heading -> load(layout, options, List.of(heading)))
                .flatMap(rows -> {
                    double[] lengths = rows.columns().get(0);
                    IntToLongFunction fits = ahead -> IntStream.range(1, rows.size())
                            .filter(row -> DoubleStream.of(1, 60)
                                    .anyMatch(unit -> Math.abs(unit * lengths[row - ahead]
                                                    - (double) (rows.times()[row] - rows.times()[row - 1]))
                                            <= 5))
                            .count();
                    long before = fits.applyAsLong(0), after = fits.applyAsLong(1);
                    return 2 * Math.max(before, after) < Math.min(ROWS, times.length)
                            ? Optional.empty()
                            : Optional.of(
                                    before >= after
                                            ? end("each row gives the length of the period before it", options)
                                            : new Labelling(Label.START, Basis.LIKELY, ""));
                });
    }

    private static Labelling end(String evidence, ReadOptions options) {
        String why = "times were taken for the end of each interval, since " + evidence;
        return new Labelling(Label.END, Basis.LIKELY, why + "; else give " + options.setting("label", "start"));
    }

    /** A counter is read at an instant, so its rises show which interval each value beside it belongs to. */
    private static Optional<Labelling> byCounter(Layout layout, ReadOptions options, Heading column, boolean energy) {
        return layout.numeric().stream()
                .filter(heading ->
                        heading.unit().filter(unit -> unit.energy).isPresent() && heading.index() != column.index())
                .limit(3)
                .flatMap(counter -> load(layout, options, List.of(column, counter)).stream())
                .filter(both -> !Counter.Motion.of(both.columns().get(1)).sinks())
                .flatMap(both -> {
                    double start = misfit(both, 1), end = misfit(both, 0), instant = energy ? 1 : misfit(both, 0.5);
                    return Math.min(end, instant) < Math.min(0.05, start / 2)
                            ? Stream.of(end < instant ? Label.END : Label.INSTANT)
                            : start < Math.min(0.05, end / 2) ? Stream.of(Label.START) : Stream.empty();
                })
                .findFirst()
                .map(Labelling::certain);
    }

    private static Optional<Readings> load(Layout layout, ReadOptions options, List<Heading> columns) {
        try {
            return Optional.of(new Loader(layout, columns).first(ROWS).load(options, note -> {}));
        } catch (BadInputException e) {
            // A column that nobody asked for need not be readable.
            return Optional.empty();
        }
    }

    /** The share of the counter's rises that the values do not explain, with this weight on the earlier of two rows. */
    private static double misfit(Readings both, double earlier) {
        double[] power = both.columns().get(0);
        double[] counter = both.columns().get(1);
        double xy = 0, xx = 0, yy = 0;
        for (int row = 1; row < both.size(); row++) {
            double x = (earlier * power[row - 1] + (1 - earlier) * power[row])
                    * (double) (both.times()[row] - both.times()[row - 1]);
            double y = counter[row] - counter[row - 1];
            if (x > 0 && y >= 0) {
                xy += x * y;
                xx += x * x;
                yy += y * y;
            }
        }
        return 1 - xy * xy / (xx * yy);
    }
}
