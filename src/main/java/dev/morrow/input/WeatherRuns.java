package dev.morrow.input;

import dev.morrow.input.reader.Merge;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weather forecasts, of which one interval may have several, issued at different times. */
public final class WeatherRuns {
    /** So that a past forecast can be repeated: what it saw is not displaced by an archive that was fetched later. */
    private static final int ARCHIVE_HANDICAP_SECONDS = 86_400;

    private final List<WeatherLayer> layers;
    private final @Nullable Instant savedAt;
    private final SortedMap<String, WeatherRuns> sources = new TreeMap<>();
    private final Series grid;
    private final Map<String, Series> newest;

    /** Columns, with the second at which the run behind each value of irradiance was issued, or 0 if that is unknown. */
    private record Selection(Map<String, Series> columns, Series issued) {}

    /**
     * Of two runs issued at once, or with no time of issue, the later in the list counts.
     *
     * @param savedAt when their newest file was written
     */
    WeatherRuns(List<WeatherLayer> layers, Map<String, List<WeatherLayer>> bySource, @Nullable Instant savedAt) {
        bySource.forEach((name, own) -> sources.put(name, new WeatherRuns(own, Map.of(), null)));
        this.layers =
                layers.stream().filter(layer -> !layer.columns().isEmpty()).toList();
        this.savedAt = savedAt;
        this.grid = Merge.grid(this.layers.stream()
                .flatMap(layer -> layer.columns().values().stream().limit(1))
                .toList());
        this.newest = this.layers.size() == 1 && !hasIssueTimes()
                ? this.layers.get(0).columns()
                : select(grid, second -> Long.MAX_VALUE).columns;
    }

    /** The second opinions, by name. */
    public SortedMap<String, WeatherRuns> sources() {
        return sources;
    }

    private Stream<WeatherRuns> withSources() {
        return Stream.concat(sources.values().stream(), Stream.of(this));
    }

    public boolean hasIssueTimes() {
        return layers.stream().anyMatch(layer -> layer.issued().values().length > 0);
    }

    /** For each interval, the newest run issued before the epoch second that {@code deadline} gives for its start. */
    public Map<String, Series> asOf(LongUnaryOperator deadline) {
        return hasIssueTimes() ? select(grid, deadline).columns : newest;
    }

    /** The same, but quicker, as it need be right only for those days. */
    public Map<String, Series> asOf(Timeline days, LongUnaryOperator deadline) {
        return hasIssueTimes() ? select(span(days), deadline).columns : newest;
    }

    private Series span(Timeline days) {
        return grid.overlapping(days.origin(), days.epochSecond(days.size()));
    }

    /** The seconds at which the runs for those days were issued, by any source. */
    public NavigableSet<Long> issues(Timeline days) {
        return withSources()
                .flatMap(runs -> runs.layers.stream())
                .flatMapToDouble(layer -> Arrays.stream(layer.issued()
                        .overlapping(days.origin(), days.epochSecond(days.size()))
                        .values()))
                .filter(issued -> !Double.isNaN(issued))
                .mapToObj(issued -> (long) issued)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Irradiance from the newest runs. */
    public Series ghi() {
        return newest.getOrDefault(Weather.GHI, Series.EMPTY);
    }

    /** Known wherever any source has irradiance, or cloud cover to estimate it from. Its values mean nothing. */
    public Series coverage() {
        return Merge.of(withSources()
                .flatMap(runs -> Stream.of(Weather.CLOUD_COVER, Weather.GHI)
                        .map(name -> runs.newest.getOrDefault(name, Series.EMPTY)))
                .toList());
    }

    /**
     * When the newest run for those days was issued, of the runs that were out before the deadline. Where the files do not
     * say, the time at which they were written stands in, unless an archive has set that to zero.
     */
    public Optional<Instant> newestIssue(Timeline days, Instant deadline) {
        double[] issued =
                select(span(days), second -> deadline.getEpochSecond()).issued.values();
        double latest = Sample.max(issued, 0, issued.length);
        return latest > 0
                ? Optional.of(Instant.ofEpochSecond((long) latest))
                : Optional.ofNullable(savedAt)
                        .filter(saved -> latest == 0 && saved.isAfter(Instant.EPOCH) && !saved.isAfter(deadline));
    }

    private Selection select(Series span, LongUnaryOperator deadline) {
        int size = span.values().length;
        long[] deadlines = IntStream.range(0, size)
                .mapToLong(i -> deadline.applyAsLong(span.epochSecond(i)))
                .toArray();
        Supplier<Series> blank = () -> new Series(span.origin(), span.stepSeconds(), Series.missing(size));
        Selection selection = new Selection(new TreeMap<>(), blank.get());
        Map<String, double[]> ranks = new HashMap<>();
        for (WeatherLayer layer : layers) {
            Series issues = layer.issued();
            layer.columns().forEach((name, series) -> {
                Series chosen = selection.columns.computeIfAbsent(name, unused -> blank.get());
                double[] best = ranks.computeIfAbsent(name, unused -> new double[size]);
                boolean dated =
                        name.equals(layer.columns().containsKey(Weather.GHI) ? Weather.GHI : Weather.CLOUD_COVER);
                Merge.each(series, span, (i, value) -> {
                    double issued = issues.values().length == 0 ? 0 : issues.at(span.epochSecond(i));
                    double rank = layer.archived() ? Math.max(0, issued - ARCHIVE_HANDICAP_SECONDS) : issued;
                    if (issued < deadlines[i] && rank >= best[i]) {
                        chosen.values()[i] = value;
                        best[i] = rank;
                        if (dated) {
                            selection.issued.values()[i] = issued;
                        }
                    }
                });
            });
        }
        return selection;
    }
}
