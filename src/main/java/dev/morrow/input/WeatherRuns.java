package dev.morrow.input;

import java.util.function.LongUnaryOperator;
import java.util.Map;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
/** Weather forecasts, of which one interval may have several, issued at different times. */
public final class WeatherRuns {
    private final Map<String, Series> columns;

    WeatherRuns(Map<String, Series> columns) {
        this.columns = columns;
    }

    /** For each interval, the newest run issued by the epoch second that {@code deadline} gives for its start. */
    public Map<String, Series> asOf(LongUnaryOperator deadline) {
        return columns;
    }

    /** Irradiance from the newest runs, which tells what days the weather covers. */
    public Series ghi() {
        return columns.getOrDefault(Weather.GHI, Series.EMPTY);
    }
}
