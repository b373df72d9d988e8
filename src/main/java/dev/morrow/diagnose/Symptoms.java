package dev.morrow.diagnose;

import dev.morrow.history.QualityFlag;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.solar.Sky;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Patterns in a plant's readings that have a known cause other than the weather. Each is told only on plain evidence. */
final class Symptoms {
    private static final int LEAST_DAYS = 10;

    /** Of a pattern that may have begun lately, only so many of the last days are looked at. */
    private static final int RECENT_DAYS = 90;

    private static final int LEAST_NOTCHED_DAYS = 6;

    private final Conditions recent;
    private final Timeline timeline;
    private final double[] power;
    private final double kwp;

    Symptoms(Conditions cleaned) {
        int end = cleaned.days();
        while (end > 0 && !cleaned.timeline().hasAny(cleaned.powerKw(), end - 1)) {
            end--;
        }
        recent = cleaned.slice(Math.max(0, end - RECENT_DAYS), end);
        timeline = recent.timeline();
        power = recent.powerKw();
        kwp = cleaned.plant().kwp();
    }

    /** A wrong clock moves the hours of production, but does not add to them. */
    static Optional<Notice> powerAtNight(Timeline timeline, Sky sky, double[] powerKw, double kwp) {
        double[] beyondDaylight = timeline.dailyKwh(
                Column.of(powerKw.length, i -> (powerKw[i] > 0.01 * kwp ? 1 : 0) - (sky.lit(i) ? 1 : 0)));
        long days = Arrays.stream(beyondDaylight).filter(hours -> hours >= 2).count();
        String text = "there is power at night on " + days
                + " days, so the sensor likely includes a battery's discharge or another source; use one that measures the modules alone";
        return days < LEAST_DAYS ? Optional.empty() : Optional.of(NoticeKind.POWER_AT_NIGHT.of(text));
    }

    Optional<Notice> throttling() {
        if (recent.plant().exportLimitKw() != null) {
            return Optional.empty();
        }
        String advice = "; if export is limited, give `export_limit_kw` in plant.yaml, which is 0 for none";

        return fallsAfterBrightMornings()
                ? Optional.of(NoticeKind.THROTTLED.of(
                        "the plant looks throttled: the brighter a morning, the less it makes in the afternoon, as when a battery is full"
                                + advice))
                : isCappedAtHighSun()
                        ? Optional.of(NoticeKind.THROTTLED.of(
                                "the plant looks throttled: under a high sun it stays well below what it reaches under a lower one"
                                        + advice + ", or if it is the inverter, `ac_limit_kw`"))
                        : notches();
    }

    private Optional<Notice> notches() {
        int days = Column.count(timeline.days(), this::isNotched);
        String text = "the plant looks throttled: on " + days
                + " bright days it made little around noon, as when it is held back at negative prices; flag those hours as `curtailed`, or they lower the forecast";
        return days < LEAST_NOTCHED_DAYS ? Optional.empty() : Optional.of(NoticeKind.THROTTLED.of(text));
    }

    /** Whether it is far weaker under the highest sun than both before and after. Clouds seldom keep so to the clock. */
    private boolean isNotched(int day) {
        int from = timeline.start(day), to = timeline.start(day + 1);
        double[] clear = recent.clearSkyKw(), east = recent.sky().east();
        double top = Sample.max(clear, from, to);
        IntToDoubleFunction index = i -> power[i] / clear[i];
        double[] noon = IntStream.range(from, to)
                .filter(i -> clear[i] >= 0.9 * top)
                .mapToDouble(index)
                .toArray();
        DoubleUnaryOperator flank = side -> Sample.quantile(
                IntStream.range(from, to)
                        .filter(i -> side * east[i] > 0 && clear[i] > 0.15 * top && clear[i] < 0.9 * top)
                        .mapToDouble(index)
                        .toArray(),
                0.75);
        double flanks = Math.min(flank.applyAsDouble(1), flank.applyAsDouble(-1));
        return top > 0.3 * kwp && flanks > 0.4 && Sample.quantile(noon, 0.75) < 0.4 * flanks;
    }

    /** Weather lasts, so on a free plant a bright morning makes a bright afternoon likelier. */
    private boolean fallsAfterBrightMornings() {
        double[] east = recent.sky().east();
        double[] clear = recent.clearSkyKw();
        Function<IntPredicate, double[]> indexOf = part -> {
            double[] made = timeline.dailyKwh(Inputs.each(recent, i -> part.test(i) ? power[i] : 0));
            double[] possible = timeline.dailyKwh(Inputs.each(recent, i -> part.test(i) ? clear[i] : 0));
            return Column.of(made.length, day -> made[day] / possible[day]);
        };
        double[] morning = indexOf.apply(i -> east[i] > 0.2);
        double[] afternoon = indexOf.apply(i -> east[i] < -0.2);
        double middle = Sample.quantile(morning, 0.5);
        double[] afterBright = Column.of(morning.length, day -> morning[day] > middle ? afternoon[day] : Double.NaN);
        double[] afterDull = Column.of(morning.length, day -> morning[day] <= middle ? afternoon[day] : Double.NaN);
        return Series.known(afterBright) >= LEAST_DAYS
                && Sample.mean(afterBright) < 0.6 * middle
                && Sample.mean(afterBright) < Sample.mean(afterDull);
    }

    private boolean isCappedAtHighSun() {
        double[] clear = recent.clearSkyKw();
        double top = Sample.max(clear, 0, clear.length);
        BiFunction<Double, Double, double[]> shares = (least, most) -> IntStream.range(0, clear.length)
                .filter(i -> clear[i] >= least * top && clear[i] <= most * top && !Double.isNaN(power[i]))
                .mapToDouble(i -> power[i] / clear[i])
                .toArray();
        double[] high = shares.apply(0.9, 1.0);
        // Morning and afternoon alike, since a wrong azimuth raises one of them.
        double lower = Sample.quantile(shares.apply(0.5, 0.7), 0.7);
        return top > 0.75 * kwp
                && high.length >= 2 * LEAST_DAYS * timeline.step().perHour()
                && Sample.quantile(high, 0.85) < 0.88 * lower;
    }

    /** For each run of days in a wrong unit or scale, how far off it is. */
    static List<Notice> scaleErrors(Conditions measured, @Nullable QualityFlag[] flags) {
        Timeline timeline = measured.timeline();
        IntPredicate flagged = day -> Arrays.asList(flags)
                .subList(timeline.start(day), timeline.start(day + 1))
                .contains(QualityFlag.SCALE);
        double[] made = timeline.dailyKwh(measured.powerKw());
        double[] expected = timeline.dailyKwh(measured.physicsKw());
        Function<IntStream, Double> usualYield = days -> Sample.quantile(
                days.mapToDouble(day -> made[day] / expected[day]).toArray(), 0.5);
        double sound = usualYield.apply(IntStream.range(0, timeline.days()).filter(flagged.negate()));
        // A dull day in a wrong scale can pass for a bright one, and must not split the span.
        IntPredicate between =
                day -> day > 0 && day + 1 < timeline.days() && flagged.test(day - 1) && flagged.test(day + 1);
        List<Notice> found = new ArrayList<>();
        for (Inspection.Span span : Inspection.Span.of(timeline, flagged.or(between))) {
            int first = timeline.day(span.from()), end = timeline.day(span.to()) + 1;
            // One day of next to nothing is likelier an outage.
            if (found.size() < 3
                    && (end - first > 1 || made[first] > measured.plant().kwp())) {
                double factor = usualYield.apply(IntStream.range(first, end)) / sound;
                double size = Math.abs(Math.log10(factor));
                String times = Math.abs(size - Math.rint(size)) < 0.2
                        ? Decimals.of(Math.pow(10, Math.rint(size)))
                        : Double.isFinite(size) ? Decimals.fixed(Math.pow(10, size), 0) : "many";
                String text = "the readings of " + span + " are about " + times + " times too "
                        + (factor < 1 ? "low" : "high")
                        + ", so the sensor's unit or scale changed; they are left out until they are corrected";
                found.add(NoticeKind.WRONG_SCALE.of(span.from(), text).on(timeline, first, end));
            }
        }
        return found;
    }
}
