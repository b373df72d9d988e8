package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Transposition;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.List;

/** What the standard members see, for the days from a given one. Nothing reaches across midnight. */
final class Features {
    /** The column of physics times the plant's usual yield. */
    static final int BASELINE = 0;

    private static final int NEAR_HOURS = 2;

    /** The days in question. */
    final Conditions days;

    private final Timeline timeline;
    private final Memory memory;
    private final List<double[]> columns = new ArrayList<>();

    Features(Conditions conditions, int firstDay, Recipe recipe) {
        days = conditions.slice(firstDay, conditions.days());
        timeline = days.timeline();
        memory = new Memory(conditions, firstDay, recipe);
        double[] physics = days.physicsKw();
        columns.add(Inputs.each(days, i -> physics[i] * recipe.usualYield()));
        // The sun's direction carries over into a season not yet seen, where hour and day of year do not.
        columns.addAll(List.of(days.sky().up(), days.sky().east(), days.sky().north(), days.clearSkyKw()));
        addLight();
        recipe.weather().forEach(name -> addWeather(name, recipe.skewed().contains(name)));
        columns.add(memory.recentYield());
        columns.add(memory.recentCeilingKw());
    }

    double[][] columns() {
        return columns.toArray(double[][]::new);
    }

    /** Clouds seldom come at the hour forecast, so the hours around and the whole day count too. */
    private void addLight() {
        double[] ghi = days.weather().get(Weather.GHI);
        double[] beam = Transposition.beam(days.sky(), days.weather());
        double[] clear = Inputs.each(
                days, i -> Double.isNaN(ghi[i]) ? Double.NaN : days.sky().clearGhi()[i]);
        columns.addAll(List.of(
                ghi,
                clearness(ghi, clear),
                clearness(beam, clear),
                clearness(around(ghi, -NEAR_HOURS, 0), around(clear, -NEAR_HOURS, 0)),
                clearness(around(ghi, 0, NEAR_HOURS), around(clear, 0, NEAR_HOURS)),
                clearness(dayMean(ghi), dayMean(clear)),
                clearness(dayMean(beam), dayMean(clear))));
    }

    private void addWeather(String name, boolean skewed) {
        switch (name) {
            case Weather.GHI, Weather.DHI, Weather.DNI, Weather.PRESSURE -> {}
            case Weather.TEMPERATURE -> {
                double[] air = memory.weather(name);
                columns.addAll(List.of(
                        air,
                        memory.unusual(name),
                        Inputs.daily(
                                timeline,
                                day -> Sample.max(air, timeline.start(day), timeline.start(day + 1))
                                        - Sample.min(air, timeline.start(day), timeline.start(day + 1)))));
            }
            case Weather.HUMIDITY -> {
                double[] humidity = memory.weather(name);
                columns.addAll(List.of(humidity, memory.unusual(name), dayMean(humidity)));
            }
            case Weather.WIND_DIRECTION -> {
                // Where the air comes from tells of haze, which weather models leave out.
                double[] speed = memory.weather(Weather.WIND_SPEED);
                double[] degrees = memory.weather(name);
                columns.add(dayMean(Inputs.each(days, i -> speed[i] * Math.cos(Math.toRadians(degrees[i])))));
                columns.add(dayMean(Inputs.each(days, i -> speed[i] * Math.sin(Math.toRadians(degrees[i])))));
            }
            case Weather.CLOUD_COVER -> columns.add(around(memory.weather(name), -NEAR_HOURS, NEAR_HOURS));
            default -> {
                double[] values = memory.weather(name);
                columns.add(
                        skewed
                                ? around(
                                        Inputs.each(
                                                days, i -> Math.copySign(Math.sqrt(Math.abs(values[i])), values[i])),
                                        -NEAR_HOURS,
                                        NEAR_HOURS)
                                : values);
            }
        }
    }

    private double[] clearness(double[] irradiance, double[] clear) {
        return Inputs.each(days, i -> Math.min(1.5, irradiance[i] / (clear[i] + 20)));
    }

    private double[] dayMean(double[] values) {
        return Inputs.daily(timeline, day -> Sample.mean(values, timeline.start(day), timeline.start(day + 1)));
    }

    private double[] around(double[] values, int fromHours, int toHours) {
        double[] means = new double[values.length];
        for (int day = 0; day < timeline.days(); day++) {
            for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
                means[i] = Sample.mean(
                        values,
                        Math.max(timeline.start(day), i + fromHours),
                        Math.min(timeline.start(day + 1), i + toHours + 1));
            }
        }
        return means;
    }
}
