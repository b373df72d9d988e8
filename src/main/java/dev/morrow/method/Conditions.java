package dev.morrow.method;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Levels;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import dev.morrow.solar.Sky;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * All that is known about a plant over some days, on one timeline.
 *
 * @param weather forecasts, as they stood when each day's power forecast was due
 * @param powerKw what the plant could make, where its readings tell
 * @param measured weather measured on site: something to learn toward, never an input
 * @param downKw the readings that were left out of {@code powerKw} as an outage or as snow; missing elsewhere
 * @param unseenDays whole days before each day whose power its forecast cannot know, as that of a gate
 * @param levels what the observed light has shown of the plant
 */
public record Conditions(
        Plant plant,
        Timeline timeline,
        Sky sky,
        Weather weather,
        double[] powerKw,
        Weather measured,
        double[] downKw,
        int unseenDays,
        Levels levels) {

    public int size() {
        return powerKw.length;
    }

    public int days() {
        return timeline.days();
    }

    public Exposure exposure() {
        return Exposure.of(plant, sky, weather);
    }

    /** Nameplate power under a clear sky. */
    public double[] clearSkyKw() {
        return Exposure.clear(plant, sky).nominalKw();
    }

    /** What physics alone expects from the weather forecast. */
    public double[] physicsKw() {
        return exposure().typicalKw(weather.get(Weather.TEMPERATURE));
    }

    /** What a second opinion expects: its own power, or what physics makes of its weather. */
    public double[] kwOf(Weather source) {
        return source.forecastsPower()
                ? source.get(Weather.POWER)
                : with(weather.replacedBy(source)).physicsKw();
    }

    public Conditions slice(int fromDay, int toDay) {
        int from = timeline.start(fromDay);
        int to = timeline.start(toDay);
        return new Conditions(
                plant,
                timeline.slice(fromDay, toDay),
                sky.slice(from, to),
                weather.slice(from, to),
                Arrays.copyOfRange(powerKw, from, to),
                measured.slice(from, to),
                Arrays.copyOfRange(downKw, from, to),
                unseenDays,
                levels);
    }

    /** The same, with nothing that was measured on or after that day. */
    public Conditions blindFrom(int day) {
        UnaryOperator<double[]> earlier = values -> {
            double[] kept = values.clone();
            Arrays.fill(kept, timeline.start(day), size(), Double.NaN);
            return kept;
        };
        Weather none = new Weather(size(), Map.of());
        return new Conditions(
                plant, timeline, sky, weather, earlier.apply(powerKw), none, earlier.apply(downKw), unseenDays, levels);
    }

    public Conditions with(Weather other) {
        return new Conditions(plant, timeline, sky, other, powerKw, measured, downKw, unseenDays, levels);
    }

    public Conditions with(Levels others) {
        return new Conditions(plant, timeline, sky, weather, powerKw, measured, downKw, unseenDays, others);
    }

    public Conditions withPower(double[] otherKw) {
        return new Conditions(plant, timeline, sky, weather, otherKw, measured, downKw, unseenDays, levels);
    }

    /** The same days of another plant in the same place. */
    public Conditions of(Plant other) {
        return other.equals(plant)
                ? this
                : new Conditions(
                        other,
                        timeline,
                        Sky.of(other, timeline),
                        weather,
                        powerKw,
                        measured,
                        downKw,
                        unseenDays,
                        levels);
    }

    /** As forecasts would see them that are made so many days earlier, from the given weather. */
    public Conditions earlier(int days, Weather then) {
        return new Conditions(plant, timeline, sky, then, powerKw, measured, downKw, unseenDays + days, levels);
    }

    /** The first of the intervals that become known in time for the forecast of that day. */
    public int firstLearned(int day) {
        return timeline.start(Math.max(0, day - 1 - unseenDays));
    }

    /** Power over that of physics on the given rows. Two sunny hours' worth of doubt keeps one odd morning from setting it. */
    public double usualYield(int[] rows) {
        double[] physics = physicsKw();
        double prior = 2 * plant.kwp();
        return (prior + Column.sum(rows, i -> powerKw[i])) / (prior + Column.sum(rows, i -> physics[i]));
    }

    /** What was metered in that interval, unless it is no reading of the plant at all. */
    public double powerOrDownKw(int i) {
        return Double.isNaN(powerKw[i]) ? downKw[i] : powerKw[i];
    }

    /** The given power within each day's AC limit. */
    public double[] limited(double[] kw) {
        double[] limit = plant.limitKw(timeline);
        return Inputs.each(this, i -> Math.min(kw[i], limit[i]));
    }

    /** The intervals that have a forecast of irradiance. */
    public int[] forecastRows() {
        double[] ghi = weather.get(Weather.GHI);
        return Column.rows(size(), i -> !Double.isNaN(ghi[i]));
    }

    /** The intervals that have both that and power. */
    public int[] pairedRows() {
        return Column.rows(forecastRows(), i -> !Double.isNaN(powerKw[i]));
    }

    /** For a method that cannot do without history. */
    public int[] requirePairedRows() {
        int[] rows = pairedRows();
        if (timeline.daysOf(daylight(rows)) < 2) {
            throw BadInputException.in(
                    plant.name(),
                    "fewer than 2 days before " + timeline.end() + " have both power and weather",
                    "Add history, choose a later date, or use --method standard");
        }
        return rows;
    }

    public int[] daylight(int day) {
        return IntStream.range(timeline.start(day), timeline.start(day + 1))
                .filter(sky::lit)
                .toArray();
    }

    public int[] daylight(int[] rows) {
        return Column.rows(rows, sky::lit);
    }

    /** Raw output made possible: within 0 and the highest AC limit, and 0 through the night of each day that has weather. */
    public double[] bounded(double[] rawKw) {
        double[] ghi = weather.get(Weather.GHI);
        double[] power = new double[size()];
        double limit = plant.limitKw();
        for (int i = 0; i < power.length; i++) {
            power[i] = Double.isNaN(ghi[i]) ? Double.NaN : sky.lit(i) ? Math.max(0, Math.min(limit, rawKw[i])) : 0;
        }
        return power;
    }
}
