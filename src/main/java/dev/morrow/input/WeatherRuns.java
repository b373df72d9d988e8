package dev.morrow.input;

import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Weather forecasts, of which one interval may have several, issued at different times. */
public final class WeatherRuns {
    private final List<WeatherLayer> layers;
    private final Series grid;
    private final Map<String, Series> newest;

    /** Of two runs issued at once, or with no time of issue, the later in the list counts. */
    public WeatherRuns(List<WeatherLayer> layers) {
        this.layers =
                layers.stream().filter(layer -> !layer.columns().isEmpty()).toList();
        this.grid = Merge.grid(this.layers.stream()
                .flatMap(layer -> layer.columns().values().stream().limit(1))
                .toList());
        this.newest = select(second -> Long.MAX_VALUE);
    }

    public List<WeatherLayer> layers() {
        return layers;
    }

    public boolean hasIssueTimes() {
        return layers.stream().anyMatch(layer -> layer.issued().values().length > 0);
    }

    /** For each interval, the newest run issued before the epoch second that {@code deadline} gives for its start. */
    public Map<String, Series> asOf(LongUnaryOperator deadline) {
        return hasIssueTimes() ? select(deadline) : newest;
    }

    /** Irradiance from the newest runs, which tells what days the weather covers. */
    public Series ghi() {
        return newest.getOrDefault(Weather.GHI, Series.EMPTY);
    }

    private Map<String, Series> select(LongUnaryOperator deadline) {
        if (layers.size() == 1 && !hasIssueTimes()) {
            return layers.get(0).columns();
        }
        int size = grid.values().length;
        long[] deadlines = IntStream.range(0, size)
                .mapToLong(i -> deadline.applyAsLong(grid.epochSecond(i)))
                .toArray();
        Map<String, Series> columns = new TreeMap<>();
        Map<String, double[]> issues = new HashMap<>();
        for (WeatherLayer layer : layers) {
            layer.columns().forEach((name, series) -> {
                double[] chosen = columns.computeIfAbsent(
                                name, unused -> new Series(grid.origin(), grid.stepSeconds(), Series.missing(size)))
                        .values();
                double[] issuedAt = issues.computeIfAbsent(name, unused -> new double[size]);
                Merge.each(series, grid, (i, value) -> {
                    double issued = layer.issued().values().length == 0
                            ? 0
                            : layer.issued().at(grid.epochSecond(i));
                    if (issued < deadlines[i] && issued >= issuedAt[i]) {
                        chosen[i] = value;
                        issuedAt[i] = issued;
                    }
                });
            });
        }
        return columns;
    }
}
