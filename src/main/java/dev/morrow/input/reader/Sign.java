package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.stats.Sample;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Consumer;

/** Meters that count consumption as positive give production a minus sign. So does an inverter's own use at night. */
final class Sign {
    private Sign() {}

    /** Whether nearly all is negative, and that by day. */
    static boolean isReversed(PowerReadings found, ReadOptions options, Consumer<Notice> notes) {
        long[] times = found.main().times();
        double[] values = found.main().values();
        if (!(Sample.min(values, 0, values.length) < 0)) {
            return false;
        }
        // A few wild values must not outweigh all others.
        double most = Sample.quantile(Column.map(values, value -> value == 0 ? Double.NaN : Math.abs(value)), 0.9);
        double negative = 0, positive = 0, sine = 0, cosine = 0;
        for (int row = 0; row < values.length; row++) {
            if (values[row] < 0) {
                double angle = 2 * Math.PI * (double) (times[row] % Cadence.DAY) / Cadence.DAY;
                double size = Math.min(2 * most, -values[row]);
                negative += size;
                sine += size * Math.sin(angle);
                cosine += size * Math.cos(angle);
            } else if (values[row] > 0) {
                positive += Math.min(2 * most, values[row]);
            }
        }
        if (!(negative > 0.3 * positive)) {
            return false;
        }
        ZoneId zone = requireNonNullElse(options.zone(), ZoneOffset.UTC);
        double offset =
                zone.getRules().getOffset(Instant.ofEpochSecond(times[0])).getTotalSeconds() / 3600.0;
        // A logger that keeps UTC may stand anywhere, so its noon is unknown. A few rows of the night must not pass for
        // a day then.
        double fromNoon = Math.IEEEremainder(Math.atan2(sine, cosine) * 12 / Math.PI + offset - 12.5, 24);
        boolean wholeDays = values.length > 12 && times[times.length - 1] - times[0] > 20 * 3600;
        boolean anyHour = options.zone() == null || (offset == 0 && wholeDays && positive < 0.01 * negative);
        boolean byDay = Math.hypot(sine, cosine) > 0.5 * negative && (anyHour || Math.abs(fromNoon) < 4);
        Counter.Motion motion = Counter.Motion.of(Column.map(values, value -> -value));
        boolean summed = found.unit().energy
                && (Cadence.of(times).seconds() == Cadence.DAY || (motion.rises() >= 3 && !motion.sinks()));
        if (negative > 10 * positive && (byDay || summed)) {
            notes.accept(NoticeKind.INPUT_DOUBTFUL.of("sign", "production has a minus sign, which was removed"));
            return true;
        }
        if (byDay) {
            notes.accept(
                    NoticeKind.INPUT_DOUBTFUL.of(
                            "sign",
                            "it is negative by day and positive at other times, like a meter of the whole site's exchange with the grid; negative power counts as 0, so use the inverter's own output"));
        } else if (negative > 10 * positive && times[times.length - 1] - times[0] > 20 * 3600) {
            notes.accept(
                    NoticeKind.INPUT_DOUBTFUL.of(
                            "sign",
                            "nearly all its values are negative, but not by day, so they count as 0; check the column and the time zone"));
        }
        return false;
    }
}
