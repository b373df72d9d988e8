package dev.morrow.input.reader;

import dev.morrow.plant.Series;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Weather with at most one value per interval and column. Overlapping forecast runs make several layers.
 *
 * @param issued the epoch second at which each interval's forecast was issued; empty if the file does not say
 * @param archived whether it was looked up after the fact, and so gives way to a forecast that was fetched at the time
 */
public record WeatherLayer(Map<String, Series> columns, Series issued, boolean archived) {
    public WeatherLayer {
        columns = new TreeMap<>(columns);
    }

    /** The same layer with each series changed, such as cut to a month, and without the columns left empty. */
    public WeatherLayer map(UnaryOperator<Series> change) {
        Map<String, Series> changed = new TreeMap<>();
        columns.forEach((name, series) -> changed.put(name, change.apply(series)));
        changed.values().removeIf(series -> Series.known(series.values()) == 0);
        return new WeatherLayer(changed, change.apply(issued), archived);
    }

    public WeatherLayer delayed(Duration delay) {
        return new WeatherLayer(columns, issued.map(i -> issued.values()[i] + (double) delay.toSeconds()), archived);
    }
}
