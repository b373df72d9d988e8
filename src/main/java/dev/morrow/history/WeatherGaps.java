package dev.morrow.history;

import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sky;
import java.util.Map;
import java.util.TreeMap;

/** Bridges short holes in forecast irradiance from the same day. Long ones stay holes, and are not forecast. */
final class WeatherGaps {
    private static final int LONGEST_HOURS = 2;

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
                    bridge(
                            ghi,
                            cloudCover,
                            sky,
                            i,
                            from,
                            to,
                            LONGEST_HOURS * timeline.step().perHour());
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
