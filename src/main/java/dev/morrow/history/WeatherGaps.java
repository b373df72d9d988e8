package dev.morrow.history;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sky;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bridges short holes in forecast irradiance from the same day. Long ones are filled from a second source, or are not forecast. */
final class WeatherGaps {
    private static final int LONGEST_HOURS = 2;

    /** Where one model expects so many W/m², no sound one expects none at all. */
    private static final double PLAIN_DAYLIGHT = 50;

    private WeatherGaps() {}

    static Weather bridge(Weather weather, Timeline timeline, Sky sky) {
        double[] ghi = weather.get(Weather.GHI).clone();
        double[] cloudCover = weather.get(Weather.CLOUD_COVER);
        for (int day = 0; day < timeline.days(); day++) {
            int from = timeline.start(day);
            int to = timeline.start(day + 1);
            boolean whole = true;
            for (int i = from; i < to; i++) {
                if (Double.isNaN(ghi[i]) && sky.lit(i)) {
                    int longest = LONGEST_HOURS * timeline.step().perHour();
                    bridge(ghi, cloudCover, sky, i, from, to, longest);
                    whole &= !Double.isNaN(ghi[i]);
                }
            }
            if (whole && timeline.hasAny(ghi, day)) {
                for (int i = from; i < to; i++) {
                    ghi[i] = Double.isNaN(ghi[i]) ? 0 : ghi[i];
                }
            }
        }
        Map<String, double[]> columns = new TreeMap<>(weather.columns());
        columns.put(Weather.GHI, ghi);
        return new Weather(weather.size(), columns);
    }

    /** The weather with its sources. A failed model may send zeros, so a day that is dark in one and light in another is a hole. */
    static Weather joined(Weather own, Map<String, Weather> sources, Timeline timeline) {
        List<double[]> lights = Stream.concat(Stream.of(own), sources.values().stream())
                .map(weather -> weather.get(Weather.GHI))
                .toList();
        Map<String, Weather> sound = new TreeMap<>(sources);
        sound.replaceAll((name, source) -> withoutDarkDays(source, lights, timeline));
        return fillFrom(sources.isEmpty() ? own : withoutDarkDays(own, lights, timeline), sound);
    }

    private static Weather withoutDarkDays(Weather weather, List<double[]> lights, Timeline timeline) {
        double[] ghi = weather.get(Weather.GHI);
        double[] kept = timeline.daily(day -> {
            int from = timeline.start(day), to = timeline.start(day + 1);
            boolean dark = IntStream.range(from, to).noneMatch(i -> ghi[i] > 0)
                    && IntStream.range(from, to)
                            .anyMatch(i -> ghi[i] == 0 && lights.stream().anyMatch(light -> light[i] > PLAIN_DAYLIGHT));
            return dark ? Double.NaN : 1;
        });
        Map<String, double[]> columns = new TreeMap<>(weather.columns());
        columns.replaceAll((name, values) -> Column.of(values.length, i -> kept[i] * values[i]));
        return new Weather(weather.size(), columns);
    }

    /** The first source that has light stands in wherever the weather has none. */
    private static Weather fillFrom(Weather weather, Map<String, Weather> sources) {
        Map<String, double[]> columns = new TreeMap<>(weather.columns());
        for (Weather source : sources.values()) {
            double[] ours = requireNonNull(columns.get(Weather.GHI));
            double[] theirs = source.get(Weather.GHI);
            int[] holes = Column.rows(ours.length, i -> Double.isNaN(ours[i]) && !Double.isNaN(theirs[i]));
            for (String name :
                    holes.length == 0 ? Set.<String>of() : source.columns().keySet()) {
                double[] filled =
                        columns.getOrDefault(name, Series.missing(ours.length)).clone();
                double[] values = source.get(name);
                Arrays.stream(holes).forEach(i -> filled[i] = values[i]);
                columns.put(name, filled);
            }
        }
        return new Weather(weather.size(), columns, sources);
    }

    private static void bridge(double[] ghi, double[] cloudCover, Sky sky, int hole, int from, int to, int longest) {
        int before = hole;
        while (before >= from && Double.isNaN(ghi[before])) {
            before--;
        }
        int after = hole;
        while (after < to && Double.isNaN(ghi[after])) {
            after++;
        }
        double[] clear = sky.clearGhi();
        if (before >= from && after < to && after - before - 1 <= longest && clear[before] + clear[after] > 0) {
            ghi[hole] = clear[hole] * Math.min(1.2, (ghi[before] + ghi[after]) / (clear[before] + clear[after]));
        } else {
            // Kasten and Czeplak (1980); missing in turn where there is no cloud cover.
            ghi[hole] = clear[hole] * (1 - 0.75 * Math.pow(cloudCover[hole] / 100, 3.4));
        }
    }
}
