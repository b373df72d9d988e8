package dev.morrow.method.standard;

import static java.util.Objects.requireNonNull;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.fusion.WeatherFusion;
import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Transposition;
import dev.morrow.stats.Sample;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** What the standard members see, for the days from a given one. Nothing reaches across midnight. */
final class Features {
    /** The first feature: physics times the plant's usual yield. */
    static final String BASELINE = "baseline_kw";

    static final String RECENT_YIELD = "recent_yield";

    /** Places among {@link #columns}. The recent ceiling is the last. */
    static final int BASELINE_COLUMN = 0;

    static final int CLEAR_SKY_COLUMN = 4;

    private static final int NEAR_HOURS = 2;

    /** The days in question. */
    final Conditions days;

    private final Timeline timeline;
    private final LaggedFeatures lagged;

    /** A stored network knows its inputs by position, so the order must stay. */
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    Features(Conditions conditions, int firstDay, FeatureSpec spec) {
        days = conditions.slice(firstDay, conditions.days());
        timeline = days.timeline();
        lagged = new LaggedFeatures(conditions, firstDay, spec);
        double[] physics = days.physicsKw();
        columns.put(BASELINE, Inputs.each(days, i -> physics[i] * spec.usualYield()));
        // The sun's direction carries over into a season not yet seen, where hour and day of year do not.
        columns.put("sun_up", days.sky().up());
        columns.put("sun_east", days.sky().east());
        columns.put("sun_north", days.sky().north());
        columns.put("clear_sky_kw", days.clearSkyKw());
        addLight();
        spec.weather().forEach(name -> addWeather(name, spec.skewed().contains(name)));
        columns.put(RECENT_YIELD, lagged.recentYield());
        columns.put("recent_ceiling_kw", lagged.recentCeilingKw());
    }

    double[][] columns() {
        return columns.values().toArray(double[][]::new);
    }

    double[] get(String name) {
        return requireNonNull(columns.get(name), name);
    }

    /** Clouds seldom come at the hour forecast, so the hours around and the whole day count too. */
    private void addLight() {
        double[] ghi = days.weather().get(Weather.GHI);
        double[] beam = Transposition.beam(days.sky(), days.weather());
        double[] clear = Inputs.each(
                days, i -> Double.isNaN(ghi[i]) ? Double.NaN : days.sky().clearGhi()[i]);
        columns.put("ghi", ghi);
        columns.put("clear_sky_index", clearSkyIndex(ghi, clear));
        columns.put("beam_index", clearSkyIndex(beam, clear));
        columns.put(
                "clear_sky_index_before", clearSkyIndex(around(ghi, -NEAR_HOURS, 0), around(clear, -NEAR_HOURS, 0)));
        columns.put("clear_sky_index_after", clearSkyIndex(around(ghi, 0, NEAR_HOURS), around(clear, 0, NEAR_HOURS)));
        columns.put("clear_sky_index_of_day", clearSkyIndex(dayMean(ghi), dayMean(clear)));
        columns.put("beam_index_of_day", clearSkyIndex(dayMean(beam), dayMean(clear)));
    }

    private void addWeather(String name, boolean skewed) {
        switch (name) {
            case Weather.GHI, Weather.DHI, Weather.DNI, Weather.PRESSURE -> {}
            case Weather.TEMPERATURE -> {
                double[] air = lagged.weather(name);
                columns.put("temperature", air);
                columns.put("temperature_anomaly", lagged.anomaly(name));
                IntFunction<double[]> ofDay = day -> timeline.slice(air, day, day + 1);
                columns.put("temperature_range", timeline.daily(day -> Sample.range(ofDay.apply(day))));
            }
            case Weather.HUMIDITY -> {
                double[] humidity = lagged.weather(name);
                columns.put("humidity", humidity);
                columns.put("humidity_anomaly", lagged.anomaly(name));
                columns.put("humidity_of_day", dayMean(humidity));
            }
            case Weather.WIND_DIRECTION -> {
                // Where the air comes from tells of haze, which weather models leave out.
                double[] speed = lagged.weather(Weather.WIND_SPEED);
                double[] degrees = lagged.weather(name);
                columns.put(
                        "wind_from_north",
                        dayMean(Inputs.each(days, i -> speed[i] * Math.cos(Math.toRadians(degrees[i])))));
                columns.put(
                        "wind_from_east",
                        dayMean(Inputs.each(days, i -> speed[i] * Math.sin(Math.toRadians(degrees[i])))));
            }
            case Weather.CLOUD_COVER ->
                columns.put("cloud_cover_around", around(lagged.weather(name), -NEAR_HOURS, NEAR_HOURS));
            case WeatherFusion.DISAGREEMENT, WeatherFusion.MEDIAN ->
                columns.put(name, around(lagged.weather(name), -NEAR_HOURS, NEAR_HOURS));
            case WeatherFusion.RAIN_CHANCE -> {
                double[] chance = lagged.weather(name);
                columns.put(name, around(chance, -NEAR_HOURS, NEAR_HOURS));
                columns.put(
                        "rain_chance_of_day",
                        dayMean(Inputs.each(days, i -> days.sky().lit(i) ? chance[i] : Double.NaN)));
            }
            default -> {
                double[] values = lagged.weather(name);
                // Prefixed, since a plant may give its own columns any name.
                double[] roots = Column.map(values, value -> Math.copySign(Math.sqrt(Math.abs(value)), value));
                columns.put("weather." + name, skewed ? around(roots, -NEAR_HOURS, NEAR_HOURS) : values);
            }
        }
    }

    private double[] clearSkyIndex(double[] irradiance, double[] clear) {
        return Inputs.each(days, i -> Math.min(1.5, irradiance[i] / (clear[i] + 20)));
    }

    private double[] dayMean(double[] values) {
        return timeline.daily(day -> Sample.mean(values, timeline.start(day), timeline.start(day + 1)));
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
