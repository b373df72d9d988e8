package dev.morrow.market;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.NamedRows;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.store.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/**
 * A market's prices per MWh, in quarter hours. Under one imbalance price, short and long are the same.
 *
 * @param whenShort paid for what was sold and not delivered
 * @param whenLong received for what was delivered and not sold
 * @param seconds the length of the interval that each price is for
 */
public record Prices(String file, boolean single, Series dayAhead, Series whenShort, Series whenLong, Series seconds) {
    private static final List<String> ONE = List.of("time", "day_ahead", "imbalance");
    private static final List<String> TWO = List.of("time", "day_ahead", "short", "long");
    private static final long LONGEST = Step.HOUR.seconds();

    /**
     * Reads a table of one imbalance price or two.
     *
     * @param zone of times without an offset
     */
    public static Prices read(InputFile file, ZoneId zone) {
        NamedRows table = NamedRows.read(file, zone, ONE);
        boolean single = !table.has("short") && !table.has("long");
        if (!single && table.has("imbalance")) {
            throw BadInputException.in(
                    file.name(), "it has both one imbalance price and two", "Keep imbalance, or short and long");
        }
        NavigableMap<Instant, NamedRows.Row> byTime = new TreeMap<>();
        Instant next = Instant.MIN;
        for (NamedRows.Row row : table.rows(single ? ONE : TWO, List.of())) {
            Instant time = row.required("time", row.time("time", next));
            if (!Quarters.isEdge(time)) {
                throw row.refusal(
                        "this time is not on a quarter hour", "Give the start of each interval of 15 minutes or more");
            }
            if (byTime.put(time, row) != null) {
                throw row.refusal("an earlier row has this time too", "Give each once");
            }
            next = time.plusSeconds(1);
        }
        if (byTime.isEmpty()) {
            throw BadInputException.in(file.name(), "it has no prices", "Add a row for each interval");
        }
        Series none = Quarters.spanning(
                file.name(), byTime.firstKey(), byTime.lastKey().plusSeconds(LONGEST));
        Supplier<Series> column = () -> none.map(i -> Double.NaN);
        Prices prices = new Prices(file.name(), single, column.get(), column.get(), column.get(), none);
        List<Instant> times = List.copyOf(byTime.keySet());
        for (int i = 0; i < times.size(); i++) {
            prices.put(times.get(i), length(times, i), requireNonNull(byTime.get(times.get(i))));
        }
        return prices;
    }

    private void put(Instant start, long length, NamedRows.Row row) {
        BiConsumer<Series, String> fill = (series, column) -> Quarters.fill(
                series, start, start.plusSeconds(length), requireNonNullElse(row.number(column), Double.NaN));
        fill.accept(dayAhead, "day_ahead");
        fill.accept(whenShort, single ? "imbalance" : "short");
        fill.accept(whenLong, single ? "imbalance" : "long");
        Quarters.fill(seconds, start, start.plusSeconds(length), (double) length);
    }

    /** A market may change its step, but a price does not stand in for a row that is missing after it. */
    private static long length(List<Instant> times, int row) {
        IntToLongFunction gap = from -> from < 0 || from + 1 >= times.size()
                ? Long.MAX_VALUE
                : Duration.between(times.get(from), times.get(from + 1)).toSeconds();
        long own = gap.applyAsLong(row), after = gap.applyAsLong(row + 1), before = gap.applyAsLong(row - 1);
        return Math.min(LONGEST, own == after || own == before ? own : Math.min(own, Math.min(before, after)));
    }

    /** Those of {@code prices.csv} in the plants' folders, which must agree. Empty if none has one. */
    public static Optional<Prices> of(List<PlantFolder> plants) {
        return plants.stream()
                .filter(folder -> folder.files().containsKey(PlantFolder.PRICES))
                .map(folder -> read(
                        requireNonNull(folder.files().get(PlantFolder.PRICES)),
                        folder.spec().plant().timezone()))
                .reduce((first, other) -> {
                    if (!Arrays.equals(Json.bytes(first.numbers()), Json.bytes(other.numbers()))) {
                        throw BadInputException.in(
                                other.file,
                                "its prices differ from those of " + first.file,
                                "Keep one file for the plants that are settled together");
                    }
                    return first;
                });
    }

    private List<Series> numbers() {
        return List.of(dayAhead, whenShort, whenLong);
    }
}
