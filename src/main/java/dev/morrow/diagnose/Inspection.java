package dev.morrow.diagnose;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.expected.Watched;
import dev.morrow.health.PlantHealth;
import dev.morrow.health.ReferencePlant;
import dev.morrow.history.AsOf;
import dev.morrow.history.QualityFlag;
import dev.morrow.input.PlantData;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.solar.ArrayFit;
import dev.morrow.solar.Sky;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The coverage and quality of a plant's data.
 *
 * @param power null if there is none; likewise weather
 * @param pairedDays days with both, which is what a model can learn from
 * @param fit the array that the clearest days look like
 * @param notices what is likely wrong, each with its fix
 */
public record Inspection(
        String plant,
        List<String> read,
        @Nullable Coverage power,
        @Nullable Coverage weather,
        int pairedDays,
        List<LeftOut> leftOut,
        @Nullable ArrayFit fit,
        List<Notice> notices) {
    private static final double SUSPECT_DEGREES = 20;

    /** Days from one to another, both included. */
    public record Span(LocalDate from, LocalDate to) {
        static List<Span> of(Timeline timeline, IntPredicate days) {
            List<Span> spans = new ArrayList<>();
            for (int start = 0, end = 0; start < timeline.days(); start = end + 1) {
                end = Column.first(start, timeline.days(), days.negate());
                if (end > start) {
                    spans.add(new Span(timeline.date(start), timeline.date(end - 1)));
                }
            }
            return spans;
        }

        @Override
        public String toString() {
            return from.equals(to) ? from.toString() : from + " to " + to;
        }
    }

    /** How much of the daylight in a span has values, and the days that lack some. */
    public record Coverage(Span span, double daylightPct, List<Span> gaps) {
        static @Nullable Coverage of(Timeline timeline, Sky sky, double[] values) {
            int[] days = Column.rows(timeline.days(), day -> timeline.hasAny(values, day));
            if (days.length == 0) {
                return null;
            }
            int first = days[0], last = days[days.length - 1];
            // Loggers wake a little after sunrise.
            IntFunction<IntStream> daylight = day -> IntStream.range(timeline.start(day), timeline.start(day + 1))
                    .filter(i -> sky.up()[i] > 0.05);
            double share = IntStream.rangeClosed(first, last)
                    .flatMap(daylight)
                    .mapToDouble(i -> Double.isNaN(values[i]) ? 0 : 100)
                    .average()
                    .orElse(100);
            IntPredicate holed = day -> daylight.apply(day).anyMatch(i -> Double.isNaN(values[i]));
            List<Span> gaps = Span.of(timeline, day -> day > first && day < last && holed.test(day));
            return new Coverage(new Span(timeline.date(first), timeline.date(last)), share, gaps);
        }
    }

    public record LeftOut(String reason, double hours, List<Span> days) {}

    public static Inspection of(PlantData data, LocalDate today) {
        return of(data, today, data.lastWeatherDay().orElse(today), true);
    }

    /** Of the last few months, which are too few to judge the array or the length of the history by. */
    public static Inspection ofRecent(PlantData data, LocalDate today, LocalDate lastWeatherDay) {
        return of(data, today, lastWeatherDay, false);
    }

    private static Inspection of(PlantData data, LocalDate today, LocalDate lastWeatherDay, boolean whole) {
        LocalDate first = Stream.of(
                        data.firstPowerDay(),
                        data.weather().coverage().firstDay(data.plant().timezone()))
                .flatMap(Optional::stream)
                .min(Comparator.naturalOrder())
                .orElse(today);
        LocalDate end = Stream.of(data.lastPowerDay(), data.lastWeatherDay())
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder())
                .orElse(today)
                .plusDays(1);
        AsOf known = AsOf.inHindsight(data, first, end);
        Plant plant = known.plant();
        Step step = known.powerStep();
        Conditions measured = known.asMetered(step);
        Timeline timeline = measured.timeline();
        double[] ghi = data.weather().coverage().onto(timeline);
        int paired = timeline.daysOf(measured.pairedRows());

        List<Notice> findings = new ArrayList<>(ClockCheck.findings(known));
        findings.addAll(Symptoms.scaleErrors(measured, known.observed(step).quality()));
        Conditions cleaned = known.conditions(step).withPower(known.finelyKnownKw(step));
        if (findings.isEmpty() && !data.log().daily()) {
            new Symptoms(cleaned).throttling().ifPresent(findings::add);
        }
        if (whole) {
            PlantHealth health = new ReferencePlant(known.conditions(Step.HOUR).with(known.levels())).health();
            known.watched().map(Watched::notices).ifPresent(findings::addAll);
            health.changes()
                    .forEach(change ->
                            findings.add(change.notice(plant.timezone()).about(change.day(), "")));
            health.offWarning().ifPresent(findings::add);
        }
        Optional<ArrayFit> fit = !whole || data.log().daily() || !findings.isEmpty()
                ? Optional.empty()
                : ArrayFit.of(plant, timeline, cleaned.powerKw());
        // The fit knows one plain array, so it cannot judge a plant that is declared to be more than that.
        boolean plain = !plant.hasDatedFacts()
                && plant.exportLimitKw() == null
                && plant.arrays().stream().allMatch(array -> array.horizon() == null && array.bifacial() == null);
        fit.filter(found -> plain).ifPresent(found -> findings.addAll(mismatches(plant, found)));
        if (whole && paired < 30) {
            findings.add(
                    NoticeKind.SHORT_HISTORY.of(
                            "paired",
                            paired
                                    + " days have both power and weather; until there are about 30, forecasts lean on physics and their band is wide"));
        }
        if (!lastWeatherDay.isAfter(today)) {
            findings.add(
                    NoticeKind.FORECAST_INCOMPLETE.of(
                            "tomorrow",
                            "the weather does not reach tomorrow; add a newer forecast, or `weather: {source: open-meteo}` to plant.yaml"));
        }
        Coverage power = Coverage.of(timeline, measured.sky(), known.meteredKw(step));
        Coverage weather = Coverage.of(timeline, measured.sky(), ghi);
        List<LeftOut> leftOut = leftOut(timeline, known.observed(step).quality(), known.learnsFromTotals());
        return new Inspection(
                plant.name(), data.log().understood(), power, weather, paired, leftOut, fit.orElse(null), findings);
    }

    private static List<LeftOut> leftOut(Timeline timeline, @Nullable QualityFlag[] flags, boolean learnsFromTotals) {
        List<LeftOut> leftOut = new ArrayList<>();
        for (QualityFlag flag : QualityFlag.values()) {
            int[] rows = Column.rows(flags.length, i -> flags[i] == flag);
            Set<Integer> days = new HashSet<>(Column.list(rows.length, at -> timeline.dayOf(rows[at])));
            if (rows.length > 0 && (flag != QualityFlag.DAY_TOTAL || !learnsFromTotals)) {
                leftOut.add(new LeftOut(
                        flag.description(), rows.length * timeline.step().hours(), Span.of(timeline, days::contains)));
            }
        }
        return leftOut;
    }

    private static List<Notice> mismatches(Plant plant, ArrayFit fit) {
        List<Notice> findings = new ArrayList<>();
        PvArray declared = plant.arrays().get(0);
        double ratio = fit.array().kwp() / plant.kwp();
        boolean fixed = plant.arrays().stream().allMatch(array -> array.tracker() == null);
        if (fixed
                && plant.arrays().size() == 1
                && fit.angleTo(declared) > SUSPECT_DEGREES
                && fit.clearlyBeatsDeclared()) {
            findings.add(NoticeKind.ARRAY_DOUBTFUL.of(
                    "orientation",
                    "clear days look like tilt " + Decimals.of(fit.array().tilt()) + " and azimuth "
                            + Decimals.of(fit.array().azimuth()) + ", but plant.yaml says "
                            + Decimals.of(declared.tilt())
                            + " and " + Decimals.of(declared.azimuth())
                            + "; check the orientation (0 is north, 180 south)"));
        }
        if (ratio > (fixed ? 1.25 : 1.7) || ratio < 0.55) {
            findings.add(
                    NoticeKind.ARRAY_DOUBTFUL.of(
                            "size",
                            "clear days look like " + Decimals.fixed(fit.array().kwp(), 1)
                                    + " kWp, but plant.yaml says "
                                    + Decimals.of(plant.kwp())
                                    + "; forecasts follow the history, but check kwp, and whether the file holds power or energy per interval"));
        }
        return findings;
    }

    public Inspection dated(Instant now) {
        return new Inspection(
                plant, read, power, weather, pairedDays, leftOut, fit, Notice.dated(notices, List.of(), now));
    }

    @JsonProperty
    public List<String> findings() {
        return Notice.texts(notices);
    }

    /** Each thing worth a look. */
    public List<Notice> problems() {
        return Stream.concat(
                        notices.stream(),
                        leftOut.stream()
                                .map(some -> NoticeKind.LEFT_OUT_OF_TRAINING.of(
                                        some.reason,
                                        Decimals.of(some.hours) + " hours are left out of training as " + some.reason
                                                + ", last on " + some.days.get(some.days.size() - 1).to)))
                .toList();
    }
}
