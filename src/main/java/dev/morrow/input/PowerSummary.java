package dev.morrow.input;

import dev.morrow.input.reader.Feed;
import dev.morrow.input.reader.Limits;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Recut;
import dev.morrow.input.reader.Unit;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.stats.Sample;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the checks across all of a plant's power files need to know of one.
 *
 * @param peakKw what its best hours reach, a few spikes aside
 * @param until when its last reading ends
 * @param producingUntil when its last reading above 0 ends; or without one, when its first begins
 * @param leapsAt when its values first reach a hundred times all those of the week or more before; null if they never do
 * @param recutBefore an earlier origin needs its rows again; null if none does
 * @param feed null for a file
 */
public record PowerSummary(
        String file,
        Unit unit,
        double peakKw,
        double highestKw,
        Instant from,
        Instant until,
        Instant producingUntil,
        int stepSeconds,
        @Nullable Instant leapsAt,
        @Nullable Instant recutBefore,
        @Nullable Feed feed) {
    /** Below this multiple of kWp, the numbers are in another unit, not from a wrongly declared plant. */
    private static final double LEAST_PER_KWP = 0.003;

    public static PowerSummary of(PowerFile file) {
        return of(file.name(), file.unit(), file.powerKw(), file.recut(), null);
    }

    public static PowerSummary of(String file, Unit unit, Series kw, @Nullable Recut recut, @Nullable Feed feed) {
        double[] values = kw.values();
        int first = Column.first(0, values.length, i -> !Double.isNaN(values[i]));
        Instant from = Instant.ofEpochSecond(kw.epochSecond(first));
        return new PowerSummary(
                file,
                unit,
                peak(values),
                Sample.max(values, 0, values.length),
                from,
                kw.knownUntil().orElse(from),
                kw.lastEnd(value -> value > 0).orElse(from),
                kw.stepSeconds(),
                leap(kw),
                recut == null ? null : recut.neededBefore(),
                feed);
    }

    public static void checkUnit(List<PowerSummary> files, Plant plant, ReadOptions options) {
        double[] peaks = Column.of(files, file -> file.peakKw / plant.kwp());
        double highest = Sample.max(peaks, 0, peaks.length);
        for (int i = 0; i < peaks.length; i++) {
            // One dark day may well be that low, so a file is only too low if all are.
            if (peaks[i] > Limits.MOST_KW_PER_KWP || (peaks[i] == highest && highest < LEAST_PER_KWP)) {
                PowerSummary file = files.get(i);
                Unit likely = file.unit.times(peaks[i] > 1 ? 1e-3 : 1e3);
                throw BadInputException.in(
                        file.file,
                        "read as " + file.unit + ", power reaches " + Decimals.of(file.highestKw) + " kW on a plant of "
                                + Decimals.of(plant.kwp()) + " kWp"
                                + (likely == file.unit ? "" : ", so the unit is likely " + likely),
                        file.leapsAt != null && peaks[i] > 1
                                ? "The unit changes on " + LocalDate.ofInstant(file.leapsAt, plant.timezone())
                                        + ": export the days from then on as a file of their own, with the unit in its heading"
                                : "Give " + options.setting("unit", likely.toString()) + ", or correct kwp");
            }
        }
    }

    /** Portals pad the rest of today with zeros, and a row may stand for the hour under way. Neither is worth a word. */
    public Optional<Notice> futureWarning(Instant now) {
        return (highestKw > 0 && producingUntil.isAfter(now.plus(Duration.ofHours(3))))
                        || until.isAfter(now.plus(Duration.ofDays(2)))
                ? Optional.of(NoticeKind.READINGS_FROM_FUTURE.of(file + " has readings from the future, up to " + until
                        + ", which are set aside until their time has come; check its dates and its time zone"))
                : Optional.empty();
    }

    private static @Nullable Instant leap(Series kw) {
        double highest = 0;
        int producing = 0;
        for (int i = 0; i < kw.values().length; i++) {
            if (kw.values()[i] > 100 * highest && (long) producing * kw.stepSeconds() > 7 * 6 * 3600) {
                return Instant.ofEpochSecond(kw.epochSecond(i));
            }
            // The first readings of the day on which it changes must not raise the bar.
            double dayBefore = kw.at(kw.epochSecond(i) - 86_400);
            highest = dayBefore > highest ? dayBefore : highest;
            producing += kw.values()[i] > 0 ? 1 : 0;
        }
        return null;
    }

    /** From a sample, since it need not be exact. */
    private static double peak(double[] values) {
        int stride = 1 + values.length / 20_000 * 2;
        double[] sample = Column.of((values.length + stride - 1) / stride, i -> values[i * stride]);
        return Sample.quantile(Column.map(sample, value -> value > 0 ? value : Double.NaN), 0.9);
    }
}
