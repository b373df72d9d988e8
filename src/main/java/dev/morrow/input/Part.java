package dev.morrow.input;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The series that one input adds to a plant's history.
 *
 * @param opinion the name of the second opinion that its weather belongs to; null for the plant's own weather
 */
public record Part(
        PowerLog power,
        List<WeatherLayer> weather,
        List<WeatherLayer> measured,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String opinion) {
    public static final Part EMPTY = new Part(PowerLog.EMPTY, List.of(), List.of(), null);

    public static Part ofPower(PowerLog power) {
        return new Part(power, List.of(), List.of(), null);
    }

    public static Part ofWeather(List<WeatherLayer> layers, @Nullable String opinion) {
        return new Part(PowerLog.EMPTY, layers, List.of(), opinion);
    }

    public Part withMeasured(List<WeatherLayer> layers) {
        return new Part(power, weather, layers, opinion);
    }

    /** Each local month in which it has a value, with the intervals that overlap that month. */
    public SortedMap<YearMonth, Part> byMonth(ZoneId zone) {
        SortedMap<YearMonth, Part> months = new TreeMap<>();
        LongSummaryStatistics span = series().flatMapToLong(each -> LongStream.of(each.origin(), each.end()))
                .summaryStatistics();
        if (span.getCount() == 0) {
            return months;
        }
        for (YearMonth month = month(span.getMin(), zone);
                !month.isAfter(month(span.getMax(), zone));
                month = month.plusMonths(1)) {
            long from = month.atDay(1).atStartOfDay(zone).toEpochSecond();
            long to = month.plusMonths(1).atDay(1).atStartOfDay(zone).toEpochSecond();
            UnaryOperator<Series> cut = each -> each.overlapping(from, to);
            Part part = new Part(power.map(cut), map(weather, cut), map(measured, cut), opinion);
            if (part.series().anyMatch(each -> Series.known(each.values()) > 0)) {
                months.put(month, part);
            }
        }
        return months;
    }

    private static YearMonth month(long epochSecond, ZoneId zone) {
        return YearMonth.from(Instant.ofEpochSecond(epochSecond).atZone(zone));
    }

    private static List<WeatherLayer> map(List<WeatherLayer> layers, UnaryOperator<Series> change) {
        return layers.stream()
                .map(layer -> layer.map(change))
                .filter(layer -> !layer.columns().isEmpty())
                .toList();
    }

    private Stream<Series> series() {
        return Stream.concat(
                        Stream.of(power.kw()),
                        Stream.concat(weather.stream(), measured.stream())
                                .flatMap(layer -> layer.columns().values().stream()))
                .filter(each -> each.values().length > 0);
    }
}
