package dev.morrow.input.reader;

import dev.morrow.input.reader.DayShape.Verdict;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a file's rows are the plant's output, where it has rows of several registers or devices. */
final class RowSelection {
    private static final int MOST_SHOWN = 12;
    private static final int MOST_VALUES = 2_000;

    private final Layout layout;
    private final ReadOptions options;
    private final List<String> columns = new ArrayList<>();
    private final Set<Heading> settled = new HashSet<>();
    private @Nullable Heading device;
    private boolean channelNamed;

    RowSelection(Layout whole, ReadOptions options) {
        this.options = options;
        Map<Heading, List<String>> conditions = new LinkedHashMap<>();
        for (String condition : options.where()) {
            String[] sides = condition.split("=", 2);
            if (sides.length < 2) {
                throw BadInputException.in(
                        whole.file().name(),
                        BadInputException.quote(condition) + " is not a condition",
                        "Write it like " + options.setting("where", "Register=Export*"));
            }
            conditions
                    .computeIfAbsent(whole.require(sides[0], options), unused -> new ArrayList<>())
                    .add(sides[1]);
        }
        device = options.device() == null
                ? whole.headings().stream()
                        .filter(heading -> heading.parts().contains(JsonRows.ROOF))
                        .findFirst()
                        .orElse(null)
                : whole.require(options.device(), options);
        columns.addAll(options.columns());
        // A sensor or channel may be named as if it were a column, and several are then added up.
        for (Heading column : columns.isEmpty() ? List.<Heading>of() : deviceColumns(whole)) {
            if (!columns.isEmpty()
                    && columns.stream().noneMatch(name -> name.matches("\\d+"))
                    && rowsByValue(whole, column).keySet().containsAll(columns)) {
                conditions.put(column, List.copyOf(columns));
                device = columns.size() > 1 ? column : device;
                columns.clear();
                channelNamed = true;
            }
        }
        Layout kept = whole;
        for (Map.Entry<Heading, List<String>> condition : conditions.entrySet()) {
            kept = keep(kept, condition.getKey(), condition.getValue());
        }
        layout = kept;
        settled.addAll(conditions.keySet());
        Stream.ofNullable(device).forEach(settled::add);
    }

    Layout layout() {
        return layout;
    }

    /** The columns that the user named. */
    List<String> columns() {
        return columns;
    }

    /** Devices' counters take turns in their rows, and can only be judged apart. */
    Layout ofFirstDevice() {
        return device == null
                ? layout
                : keep(layout, device, List.of(Cells.at(layout.sample().get(0), device.index())));
    }

    @Nullable
    Heading device() {
        return device;
    }

    /** Devices 01 and 1 are the same. */
    static String value(String cell) {
        String text = Cells.tidy(cell);
        return text.startsWith("0") ? text.replaceFirst("^0+(?=\\d+$)", "") : text;
    }

    private static Layout keep(Layout layout, Heading column, List<String> patterns) {
        List<List<String>> wanted = patterns.stream()
                .map(pattern -> List.of(value(pattern).toLowerCase(Locale.ROOT).split("\\*", -1)))
                .toList();
        Layout kept = layout.only(row -> wanted.stream()
                .anyMatch(pieces ->
                        matches(pieces, value(Cells.at(row, column.index())).toLowerCase(Locale.ROOT))));
        if (kept.sample().isEmpty()) {
            throw BadInputException.in(
                            layout.file().name(),
                            "no row has " + BadInputException.quote(String.join(" or ", patterns)) + " in the column "
                                    + layout.list(List.of(column)) + ", which has "
                                    + shown(rowsByValue(layout, column).keySet()),
                            "Correct the value; * stands for any text")
                    .forNoReadings();
        }
        return kept;
    }

    /** Whether the text is these pieces with anything between them. */
    private static boolean matches(List<String> pieces, String text) {
        int at = 0;
        for (String piece : pieces.subList(0, pieces.size() - 1)) {
            at = text.indexOf(piece, at);
            if (at < 0) {
                return false;
            }
            at += piece.length();
        }
        String last = pieces.get(pieces.size() - 1);
        return pieces.size() == 1
                ? text.equals(last)
                : text.startsWith(pieces.get(0)) && text.substring(at).endsWith(last);
    }

    /** Refuses rows that a heading or a cell shows to be mixed, whatever their times. */
    void requireOneKind(boolean consumptionWanted) {
        for (Heading column : deviceColumns(layout)) {
            if (!settled.contains(column)
                    && device == null
                    && rowsByValue(layout, column).size() > 1) {
                throw question(column);
            }
        }
        for (Heading column : textColumns(layout)) {
            List<String> values = layout.sample().stream()
                    .map(row -> Cells.at(row, column.index()))
                    .distinct()
                    .toList();
            if (!consumptionWanted
                    && !settled.contains(column)
                    && !column.mentions(Words.STATUS)
                    && values.size() > 1
                    && values.stream().anyMatch(RowSelection::isConsumption)
                    && values.stream().anyMatch(RowSelection::isOutput)) {
                throw question(column);
            }
            if (!consumptionWanted
                    && !settled.contains(column)
                    && !channelNamed
                    && columns.isEmpty()
                    && values.stream().allMatch(RowSelection::isConsumption)
                    && rowsByValue(layout, column).keySet().stream().allMatch(RowSelection::isConsumption)) {
                throw BadInputException.in(
                        layout.headerPlace(),
                        "the column " + layout.list(List.of(column)) + " says " + shown(values)
                                + " in every row, which is not production",
                        "Export the production, or if this is it, give "
                                + options.setting("where", layout.key(column) + "=*"));
            }
        }
    }

    /** Refuses rows that share their times, if some column tells them apart. */
    void requireOneRowATime(List<Heading> values) {
        Map<String, Set<List<String>>> byTime = new LinkedHashMap<>();
        layout.eachReading(row -> {
            String key = layout.time().text(row) + (device == null ? "" : Cells.at(row, device.index()));
            if (byTime.size() < Layout.SAMPLE_ROWS || byTime.containsKey(key)) {
                Set<List<String>> rows = byTime.computeIfAbsent(key, unused -> new HashSet<>());
                rows.add(row);
                return rows.size() < MOST_VALUES;
            }
            return true;
        });
        List<Set<List<String>>> shared =
                byTime.values().stream().filter(rows -> rows.size() > 1).toList();
        int most = shared.stream().mapToInt(Set::size).max().orElse(0);
        Predicate<Heading> differs = column ->
                2 * Column.count(shared.size(), i -> distinct(shared.get(i).stream(), column) > 1) > shared.size();
        layout.headings().stream()
                .filter(column -> !values.contains(column) && column.unit().isEmpty())
                .filter(column -> !layout.time().columns().contains(column.index()))
                .filter(column -> distinct(shared.stream().flatMap(Set::stream), column) <= 2L * most)
                .filter(differs)
                .min(Comparator.comparing(layout.numeric()::contains))
                .ifPresent(column -> {
                    throw question(column);
                });
    }

    private static long distinct(Stream<List<String>> rows, Heading column) {
        return rows.map(row -> value(Cells.at(row, column.index()))).distinct().count();
    }

    /** What the rows with this value look like, by the best of their columns. */
    private Verdict verdict(Heading column, String value) {
        Layout rows = keep(layout, column, List.of(value)).excerpt();
        return PowerColumns.possible(layout).stream()
                .filter(other -> !other.equals(column))
                .limit(MOST_SHOWN)
                .map(other -> DayShape.of(rows, other, options, Judge.withoutPlant(options.zone()))
                        .verdict())
                .min(Comparator.naturalOrder())
                .orElse(Verdict.UNKNOWN);
    }

    private BadInputException question(Heading column) {
        Map<String, List<String>> rows = rowsByValue(layout, column);
        String key = layout.key(column);
        Map<String, Integer> promise = new LinkedHashMap<>();
        rows.forEach((value, row) -> promise.put(
                value,
                row.stream().anyMatch(RowSelection::isConsumption)
                        ? -1
                        : row.stream().anyMatch(Words.PRODUCTION::occursIn)
                                ? 2
                                : row.stream().anyMatch(RowSelection::isOutput) ? 1 : 0));
        for (String value : rows.keySet().stream()
                .sorted(Comparator.comparing(promise::get).reversed())
                .limit(MOST_SHOWN)
                .toList()) {
            Verdict verdict = verdict(column, value);
            promise.computeIfPresent(
                    value,
                    (unused, words) -> verdict == Verdict.OTHER || (verdict == Verdict.HUMPED && words < 2)
                            ? -1
                            : verdict == Verdict.SOLAR && words >= 0 ? words + 3 : words);
        }
        int most = Collections.max(promise.values());
        List<String> best = promise.keySet().stream()
                .filter(value -> promise.getOrDefault(value, -1) == most)
                .toList();
        boolean sensors = column.mentions(Set.of("entity", "sensor", "statistic", "channel"));
        String cause = "it holds several " + (sensors ? "sensors" : "registers or devices")
                + ", told apart by the column " + layout.list(List.of(column)) + ": " + shown(rows.keySet());
        String likely = best.get(0), others = ", or whichever is the production";
        if (device == null
                && !sensors
                && !promise.containsValue(-1)
                && promise.values().stream().map(words -> words % 3).distinct().count() == 1) {
            String otherwise = " to add them up, or " + options.setting("where", key + "=" + likely) + " to keep one";
            return OpenQuestions.ask(layout.headerPlace(), cause, options, "device", key, otherwise, Stream.empty());
        }
        if (sensors && options.columns().isEmpty() && !likely.matches("\\d*")) {
            return OpenQuestions.ask(
                    layout.headerPlace(),
                    cause,
                    options,
                    "column",
                    most > 0 ? likely : null,
                    others,
                    rows.keySet().stream());
        }
        // A night tariff's register may look like nothing by itself.
        String firstWord = likely.replaceFirst("[ _-].*", "");
        List<String> family = rows.keySet().stream()
                .filter(value -> value.startsWith(firstWord))
                .toList();
        boolean together = family.size() > 1
                && family.size() < rows.size()
                && family.stream().allMatch(RowSelection::isOutput);
        return OpenQuestions.ask(
                layout.headerPlace(),
                cause,
                options,
                "where",
                most > 0 ? key + "=" + (together ? firstWord + "*" : likely) : null,
                others,
                rows.keySet().stream().map(value -> key + "=" + value));
    }

    private static boolean isConsumption(String cell) {
        return Words.LOAD.occursIn(cell);
    }

    private static boolean isOutput(String cell) {
        return (Words.PRODUCTION.occursIn(cell) || Words.EXPORT.occursIn(cell)) && !isConsumption(cell);
    }

    private static String shown(Collection<String> values) {
        return values.stream().limit(MOST_SHOWN).map(BadInputException::quote).collect(Collectors.joining(", "))
                + (values.size() > MOST_SHOWN ? ", ..." : "");
    }

    private static List<Heading> textColumns(Layout layout) {
        List<Heading> numeric = layout.numeric();
        return layout.headings().stream()
                .filter(column ->
                        !numeric.contains(column) && !layout.time().columns().contains(column.index()))
                .toList();
    }

    /** By their headings. One of numbers counts only if a few of them take turns, since it might hold a measurement. */
    private static List<Heading> deviceColumns(Layout layout) {
        List<Heading> text = textColumns(layout);
        return layout.headings().stream()
                .filter(column -> column.mentions(Words.DEVICE) && !column.mentions(Words.STATUS))
                .filter(column -> text.contains(column) || takesTurns(layout, column))
                .toList();
    }

    private static boolean takesTurns(Layout layout, Heading column) {
        List<String> cells = layout.sample().stream()
                .map(row -> value(Cells.at(row, column.index())))
                .toList();
        int changes = Column.count(cells.size() - 1, row -> !cells.get(row + 1).equals(cells.get(row)));
        boolean few = 4 * cells.stream().distinct().count() <= cells.size();
        boolean whole = cells.stream().allMatch(cell -> cell.matches("\\d+"));
        return column.unit().isEmpty() && whole && few && 10L * changes > 9L * cells.size();
    }

    /** Each value of the column, with the first row that has it. */
    private static Map<String, List<String>> rowsByValue(Layout layout, Heading column) {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        layout.eachReading(row -> {
            if (column.index() < row.size() && row.size() <= layout.headings().size() + 1) {
                rows.putIfAbsent(value(row.get(column.index())), row);
            }
            return rows.size() < MOST_VALUES;
        });
        return rows;
    }
}
