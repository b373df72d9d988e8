package dev.morrow.diagnose;

import dev.morrow.history.Alignment;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Notices data that runs ahead of the sun or behind it, which means a wrong zone or a wrong label. */
public final class ClockCheck {
    private static final int DAY = 86_400;
    private static final double LEAST_HOURS = 0.4;
    private static final int LEAST_DAYS = 5;

    private ClockCheck() {}

    public static List<String> findings(PlantData data, Alignment alignment) {
        Timeline quarters = alignment.timeline(Step.QUARTER);
        double[] ghi = alignment.sky(Step.QUARTER).clearGhi();
        double[] clear = alignment.clearSkyKw(Step.QUARTER);
        // Half of a real plant's light is diffuse, and comes as it does on the ground.
        double[] mixed = IntStream.range(0, ghi.length)
                .mapToDouble(i -> 0.5 * clear[i] + 0.25 * data.plant().kwp() * ghi[i] / 1000)
                .toArray();
        List<String> findings = new ArrayList<>();
        if (!data.log().daily()) {
            finding("power", data.power(), quarters, mixed).ifPresent(findings::add);
        }
        if (data.spec().openMeteo() == null) {
            finding("weather", data.weather().ghi(), quarters, ghi).ifPresent(findings::add);
        }
        return findings;
    }

    private static Optional<String> finding(String section, Series series, Timeline quarters, double[] model) {
        ZoneRules rules = quarters.zone().getRules();
        IntPredicate summer = day ->
                rules.isDaylightSavings(Instant.ofEpochSecond(quarters.epochSecond(quarters.start(day)) + DAY / 2));
        double inWinter = hoursLate(series, quarters, model, summer.negate());
        double inSummer = hoursLate(series, quarters, model, summer);
        double late = Double.isNaN(inWinter) ? inSummer : inWinter;
        if (!(Math.abs(inWinter) >= LEAST_HOURS) && !(Math.abs(inSummer) >= LEAST_HOURS)) {
            return Optional.empty();
        }
        Instant middle = Instant.ofEpochSecond(quarters.epochSecond(quarters.size() / 2));
        int readAs = rules.getStandardOffset(middle).getTotalSeconds() + (Double.isNaN(inWinter) ? 3600 : 0);
        int likely = Math.floorMod(readAs + 1800 * (int) Math.round(2 * late) + 11 * 3600, DAY) - 11 * 3600;
        String under = "` under `" + section + ":` in plant.yaml";
        String zone = "its times are likely in " + (likely == 0 ? "UTC" : "UTC" + ZoneOffset.ofTotalSeconds(likely))
                + ": give `timezone: " + (likely == 0 ? "UTC" : ZoneOffset.ofTotalSeconds(likely)) + under;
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
        return Optional.of(
                section + " runs " + Decimals.fixed(Math.abs(shown), 1) + " h " + (shown > 0 ? "behind" : "ahead of")
                        + " the sun" + (shown == late ? "" : " in summer") + ", so " + advice);
    }

    /** How much later the middle of the series' day is than the model's, on the chosen days that are complete. */
    private static double hoursLate(Series series, Timeline quarters, double[] model, IntPredicate days) {
        int step = Math.max(Step.QUARTER.seconds(), series.stepSeconds());
        long origin = quarters.origin()
                + (series.stepSeconds() < step ? 0 : Math.floorMod(series.origin() - quarters.origin(), step));
        int size = quarters.size() * Step.QUARTER.seconds() / step;
        double[] seen = series.onto(origin, step, size);
        double[] expected = quarters.series(model).onto(origin, step, size);
        double[] ours = new double[2], theirs = new double[2];
        int count = 0;
        for (int day = 0; day < quarters.days(); day++) {
            int from = quarters.start(day) * Step.QUARTER.seconds() / step;
            int to = quarters.start(day + 1) * Step.QUARTER.seconds() / step;
            if (days.test(day)
                    && Sample.max(seen, from, to) > 0
                    && Sample.max(expected, from, to) > 0
                    && Sample.min(expected, from, to) == 0) {
                addDay(ours, seen, from, to, step);
                addDay(theirs, expected, from, to, step);
                count++;
            }
        }
        double angle = Math.atan2(ours[1], ours[0]) - Math.atan2(theirs[1], theirs[0]);
        return count < LEAST_DAYS ? Double.NaN : Math.IEEEremainder(angle, 2 * Math.PI) * 12 / Math.PI;
    }

    /** Each hour of light pulls toward its time of day. Its strength hardly counts, so neither do clouds or azimuth. */
    private static void addDay(double[] sum, double[] values, int from, int to, int step) {
        double enough = 0.15 * Sample.max(values, from, to);
        for (int i = from; i < to; i++) {
            double pull = values[i] > 0 ? Math.min(1, values[i] / enough) : 0;
            sum[0] += pull * Math.cos(2 * Math.PI * i * step / DAY);
            sum[1] += pull * Math.sin(2 * Math.PI * i * step / DAY);
        }
    }
}
