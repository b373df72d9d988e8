package dev.morrow.diagnose;

import dev.morrow.history.AsOf;
import dev.morrow.input.PlantData;
import dev.morrow.input.reader.Labelling;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notices data that runs ahead of the sun or behind it, which means a wrong zone or a wrong label. */
public final class ClockCheck {
    private static final int DAY = 86_400;
    private static final double LEAST_HOURS = 0.4;
    private static final int LEAST_DAYS = 5;
    private static final int SHIFT_DAYS = 14;

    /** The share of a day's peak from which an interval counts in full. */
    private static final double WHOLE_DAY = 0.15;

    private static final double EDGES = 0.03;

    private static final double FIRST_LIGHT = 0.005;

    private ClockCheck() {}

    public static List<Notice> findings(AsOf known) {
        PlantData data = known.data();
        Timeline quarters = known.timeline(Step.QUARTER);
        double[] ghi = known.sky(Step.QUARTER).clearGhi();
        double[] clear = known.clearSkyKw(Step.QUARTER);
        double kwp = data.plant().kwp();
        // Half of a real plant's light is diffuse, and comes as it does on the ground.
        double[] mixed = Column.of(ghi.length, i -> 0.5 * clear[i] + 0.25 * kwp * ghi[i] / 1000);
        List<Notice> findings = new ArrayList<>();
        Series power = data.log().fineKw();
        if (!data.log().daily()) {
            ZoneId readIn = data.spec().power().options().zone();
            Symptoms.powerAtNight(quarters, known.sky(Step.QUARTER), power.onto(quarters), kwp)
                    .or(() -> shift(power, quarters, mixed))
                    .or(() -> finding("power", power, quarters, mixed, readIn))
                    .ifPresent(findings::add);
        }
        if (data.spec().openMeteo() == null) {
            ZoneId readIn = data.spec().weather().options().zone();
            finding("weather", data.weather().ghi(), quarters, ghi, readIn).ifPresent(findings::add);
        }
        return findings;
    }

    /**
     * The label under which the file's dawns and dusks fit the sun's, where it had no certain one. The orientation hardly moves
     * those, but a step under a quarter of an hour is too short to tell.
     */
    public static Optional<Label> labelBySun(Plant place, PowerFile file) {
        Labelling read = file.labelling();
        Series power = file.powerKw();
        if (read == null
                || read.basis() == Labelling.Basis.CERTAIN
                || power.stepSeconds() < Step.QUARTER.seconds()
                || power.stepSeconds() > 3600) {
            return Optional.empty();
        }
        AsOf known = AsOf.inHindsight(PlantEstimate.powerAlone(file, place));
        Timeline quarters = known.timeline(Step.QUARTER);
        DayCentres centres =
                new DayCentres(power, quarters, known.sky(Step.QUARTER).clearGhi(), FIRST_LIGHT);
        IntPredicate summer = summer(quarters);
        // A zone that is wrong in summer alone must not pass for a label.
        double[] steps = Stream.of(summer, summer.negate())
                .mapToDouble(days -> centres.hoursLate(days, 0, quarters.days(), 2) * 3600 / power.stepSeconds()
                        + (read.label() == Label.END ? 1 : 0))
                .filter(Double::isFinite)
                .toArray();
        return Stream.of(Label.START, Label.END)
                .filter(label -> steps.length > 0
                        && Arrays.stream(steps).allMatch(late -> Math.abs(late - (label == Label.END ? 1 : 0)) < 0.35))
                .findFirst();
    }

    private static IntPredicate summer(Timeline quarters) {
        return day -> quarters.zone()
                .getRules()
                .isDaylightSavings(Instant.ofEpochSecond(quarters.epochSecond(quarters.start(day)) + DAY / 2));
    }

    /** A clock that was set, or a label that changed, part-way. The zone's own changes are left to {@link #finding}. */
    private static Optional<Notice> shift(Series series, Timeline quarters, double[] model) {
        DayCentres centres = new DayCentres(series, quarters, model, EDGES);
        BiFunction<Integer, Integer, Double> jumpOver =
                (day, days) -> centres.hoursLate(other -> true, day, day + days, SHIFT_DAYS / 2)
                        - centres.hoursLate(other -> true, Math.max(0, day - days), day, SHIFT_DAYS / 2);
        IntToDoubleFunction jump = day -> jumpOver.apply(day, SHIFT_DAYS);
        IntFunction<ZoneOffset> offset = day ->
                quarters.time(quarters.start(Math.min(quarters.days(), day))).getOffset();
        return IntStream.range(SHIFT_DAYS, quarters.days())
                .boxed()
                .filter(day -> Math.abs(jump.applyAsDouble(day)) > 0.75)
                // A spell of outages in the mornings moves the days too, but not for long.
                .filter(day -> jumpOver.apply(day, 3 * SHIFT_DAYS) / jump.applyAsDouble(day) > 0.6)
                .max(Comparator.comparingDouble(day -> Math.abs(jump.applyAsDouble(day))))
                .filter(day -> offset.apply(day - 4).equals(offset.apply(day + 4)))
                .map(day -> {
                    double hours = jump.applyAsDouble(day);
                    String text =
                            "the logger's clock shifted around " + quarters.date(day) + ": from then on power runs "
                                    + Decimals.fixed(Math.abs(hours), 1) + " h " + (hours > 0 ? "later" : "earlier")
                                    + " than before; correct the times on one side of that day";
                    return NoticeKind.CLOCK_WRONG.of("shift", text).during(quarters.instant(day), null);
                });
    }

    private static Optional<Notice> finding(
            String section, Series series, Timeline quarters, double[] model, @Nullable ZoneId readIn) {
        ZoneRules rules = quarters.zone().getRules();
        IntPredicate summer = summer(quarters);
        DayCentres whole = new DayCentres(series, quarters, model, WHOLE_DAY);
        DayCentres edges = new DayCentres(series, quarters, model, EDGES);
        // Throttling or shade moves the bulk of a day's energy. Only a clock moves its dawn and dusk with it.
        Function<IntPredicate, Double> hoursLate = days -> {
            double bulk = whole.hoursLate(days, 0, quarters.days(), LEAST_DAYS);
            return edges.hoursLate(days, 0, quarters.days(), LEAST_DAYS) / bulk < 0.6 ? 0 : bulk;
        };
        double inWinter = hoursLate.apply(summer.negate());
        double inSummer = hoursLate.apply(summer);
        double late = Double.isNaN(inWinter) ? inSummer : inWinter;
        if (!(Math.abs(inWinter) >= LEAST_HOURS) && !(Math.abs(inSummer) >= LEAST_HOURS)) {
            return Optional.empty();
        }
        Instant middle = Instant.ofEpochSecond(quarters.epochSecond(quarters.size() / 2));
        int readAs = rules.getStandardOffset(middle).getTotalSeconds() + (Double.isNaN(inWinter) ? 3600 : 0);
        int likely = readAs + 1800 * (int) Math.round(2 * late);
        String under = "` under `" + section + ":` in plant.yaml";
        // A zone has been tried already, or the times carry offsets that beat it, or no place on Earth keeps that time.
        String zone = !quarters.zone().equals(readIn) || likely < -12 * 3600 || likely > 14 * 3600
                ? "its clock is likely wrong: correct the times in the file"
                : "its times are likely in " + (likely == 0 ? "UTC" : "UTC" + ZoneOffset.ofTotalSeconds(likely))
                        + ": give `timezone: " + (likely == 0 ? "UTC" : ZoneOffset.ofTotalSeconds(likely)) + under
                        + ", or if they carry an offset, correct that";
        double steps = late * 3600 / series.stepSeconds();
        String advice = Math.abs(inWinter - inSummer) > 0.7 || likely == 0
                ? zone
                : steps > 0.75 && steps < 1.3
                        ? "its times likely mark the end of each interval: give `label: end" + under + "; or else "
                                + zone
                        : steps > 0.35 && steps <= 0.75
                                ? "its values are likely instants: give `label: instant" + under
                                : zone + "; or else check the longitude";
        double shown = Math.abs(inSummer) > Math.abs(late) + 0.7 ? inSummer : late;
        return Optional.of(NoticeKind.CLOCK_WRONG.of(
                section,
                section + " runs " + Decimals.fixed(Math.abs(shown), 1) + " h " + (shown > 0 ? "behind" : "ahead of")
                        + " the sun" + (shown == late ? "" : " in summer") + ", so " + advice));
    }
}
