package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the column that holds a plant's output, still in the file's unit.
 *
 * @param layout of the rows that were kept
 * @param columns several where the user asked for their sum
 * @param chosen whether Morrow picked it from several that it might have been
 * @param devices one, unless the user asked for a sum of them; the one that made most comes first
 */
record PowerReadings(Layout layout, List<Heading> columns, boolean chosen, Unit unit, List<Device> devices) {

    /**
     * One device's rows.
     *
     * @param name empty if the file names none
     * @param flags the file's marks of curtailment; empty if it has none
     */
    record Device(String name, long[] times, double[] values, double[] flags) {
        Device withoutStrays(Consumer<Notice> notes) {
            int[] rows = Strays.believedRows(times, notes);
            return rows.length == times.length
                    ? this
                    : new Device(
                            name,
                            Arrays.stream(rows).mapToLong(row -> times[row]).toArray(),
                            Column.of(rows, row -> values[row]),
                            flags.length == 0 ? flags : Column.of(rows, row -> flags[row]));
        }

        Device rows(int from, int to) {
            return new Device(
                    name,
                    Arrays.copyOfRange(times, from, to),
                    Arrays.copyOfRange(values, from, to),
                    flags.length == 0 ? flags : Arrays.copyOfRange(flags, from, to));
        }

        /** The rows whose time is no later. */
        Device upTo(long second) {
            int found = Arrays.binarySearch(times, second);
            return rows(0, found >= 0 ? found + 1 : -found - 1);
        }
    }

    PowerReadings withoutStrays(Consumer<Notice> notes) {
        return new PowerReadings(
                layout,
                columns,
                chosen,
                unit,
                devices.stream().map(own -> own.withoutStrays(notes)).toList());
    }

    /** Where the plant's size is known, that judges single values. A column that the user has named is only warned of. */
    void checkAsAWhole(ReadOptions options, Judge judge, Consumer<Notice> notes) {
        double[] values = main().values;
        DayShape shape = DayShape.of(
                main().times,
                values,
                PowerColumns.isOurs(columns.get(0)) ? Double.NaN : judge.hoursAhead(main().times[0]));
        boolean off =
                shape.verdict() == DayShape.Verdict.IDLE && (judge.kwp() > 0 || PowerColumns.isOurs(columns.get(0)));
        String doubt = shape.flaw().isEmpty() || off ? "" : PowerColumns.flaw(layout, columns.get(0), shape);
        double[] sizes = judge.kwp() > 0
                ? new double[0]
                : Arrays.stream(values)
                        .map(Math::abs)
                        .filter(size -> size > 0)
                        .sorted()
                        .toArray();
        // The highest tenth, from where it leaps away from all others.
        int wild = sizes.length < 20
                ? sizes.length
                : Column.first(sizes.length * 9 / 10, sizes.length, i -> sizes[i] > 10 * sizes[i - 1]);
        if (Column.sum(wild, sizes.length, i -> sizes[i]) > 0.05 * Column.sum(0, wild, i -> sizes[i])
                && Counter.Motion.of(values).sinks()) {
            int highest = Column.first(0, values.length, row -> Math.abs(values[row]) == sizes[sizes.length - 1]);
            doubt = "a handful of values make up much of its total, such as " + Decimals.of(values[highest]) + " at "
                    + Instant.ofEpochSecond(main().times[highest]);
            if (options.columns().isEmpty()) {
                throw OpenQuestions.ask(
                        layout.file().name(),
                        doubt,
                        options,
                        "column",
                        null,
                        " to keep them until a plant's size can judge them, or else empty those cells",
                        Stream.of(layout.key(columns.get(0))));
            }
        }
        if (!doubt.isEmpty()) {
            notes.accept(NoticeKind.INPUT_DOUBTFUL.of("shape", doubt));
        }
    }

    Device main() {
        return devices.get(0);
    }

    /** @param judge null for a site's consumption, which need not look like production */
    static PowerReadings find(Layout whole, ReadOptions options, @Nullable Judge judge, Consumer<Notice> notes) {
        RowSelection selection = new RowSelection(whole, options);
        selection.requireOneKind(judge == null);
        Layout layout = selection.layout();
        boolean named = !selection.columns().isEmpty();
        List<Heading> group = named
                ? selection.columns().stream()
                        .map(name -> layout.require(name, options))
                        .toList()
                : List.of(
                        judge == null
                                ? layout.numeric().stream()
                                        .findFirst()
                                        .orElse(layout.time().heading())
                                : PowerColumns.choose(selection.ofFirstDevice(), options, judge));
        Heading flag = flag(layout, options);
        Map<String, Readings> byName = load(selection, group, flag, options, notes);
        List<Readings> devices = List.copyOf(byName.values());
        int[] filled = Column.rows(
                group.size(),
                column -> devices.stream()
                        .anyMatch(own -> Series.known(own.columns().get(column)) > 0));
        if (filled.length == 0) {
            throw BadInputException.in(
                            layout.headerPlace(),
                            "the column " + layout.list(group) + " has no values",
                            "Export it again, or remove the file")
                    .forNoReadings();
        }
        List<Unit> units = Arrays.stream(filled)
                .mapToObj(column -> unit(layout, options, group.get(column), devices.get(0), column))
                .toList();
        List<Device> byOutput = new ArrayList<>();
        byName.forEach((name, own) -> {
            double[] flags = flag == null ? new double[0] : own.columns().get(group.size());
            byOutput.add(new Device(name, own.times(), sum(layout, own, filled, units, notes), flags));
        });
        byOutput.sort(Comparator.comparingDouble(own -> -Arrays.stream(own.values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sum()));
        boolean chosen = !named
                && !PowerColumns.isOurs(group.get(0))
                && PowerColumns.possible(layout).size() > 1;
        return new PowerReadings(
                layout, Arrays.stream(filled).mapToObj(group::get).toList(), chosen, units.get(0), byOutput);
    }

    private static Map<String, Readings> load(
            RowSelection selection,
            List<Heading> group,
            @Nullable Heading flag,
            ReadOptions options,
            Consumer<Notice> notes) {
        Heading device = selection.device();
        List<Heading> columns = new ArrayList<>(group);
        Stream.of(flag, device).filter(Objects::nonNull).forEach(columns::add);
        Loader loader = new Loader(selection.layout(), columns);
        Readings all = loader.flagIn(flag).deviceIn(device).load(options, notes);
        List<Readings> devices = device == null ? List.of(all) : all.byLastColumn();
        if (devices.stream().anyMatch(Readings::repeatsTimes)) {
            selection.requireOneRowATime(group);
        }
        Map<String, Readings> byName = new LinkedHashMap<>();
        for (Readings own : devices) {
            byName.put(device == null ? "" : loader.deviceName(own), own.distinct(selection.layout(), notes));
        }
        return byName;
    }

    private static double[] sum(
            Layout layout, Readings readings, int[] columns, List<Unit> units, Consumer<Notice> notes) {
        double[] sum = Markers.without(readings.columns().get(columns[0]), notes);
        for (int i = 1; i < columns.length; i++) {
            if (units.get(i).energy != units.get(0).energy) {
                throw BadInputException.in(
                        layout.file().name(),
                        units.get(0) + " and " + units.get(i) + " cannot be added up",
                        "Pick columns of one kind");
            }
            double[] more = Markers.without(readings.columns().get(columns[i]), notes);
            // Each tariff's column is filled only in its own hours.
            if (Series.known(Column.of(sum.length, row -> sum[row] + more[row])) == 0) {
                fillEachOthers(sum, more);
            }
            double factor = units.get(i).size / units.get(0).size;
            Arrays.setAll(sum, row -> sum[row] + factor * more[row]);
        }
        return sum;
    }

    /** With 0, or if they are counters, with their last values. */
    private static void fillEachOthers(double[] one, double[] other) {
        List<double[]> both = List.of(one, other);
        boolean counters =
                both.stream().map(Counter.Motion::of).allMatch(motion -> !motion.sinks() && motion.lowest() > 0);
        for (int row : Column.rows(one.length, each -> Double.isNaN(one[each]) != Double.isNaN(other[each]))) {
            double[] empty = Double.isNaN(one[row]) ? one : other;
            empty[row] = !counters ? 0 : row > 0 ? empty[row - 1] : Double.NaN;
        }
    }

    private static Unit unit(Layout layout, ReadOptions options, Heading heading, Readings readings, int column) {
        return Optional.ofNullable(options.unit())
                .or(() -> PowerColumns.unit(layout, heading, readings.suffixes().get(column)))
                .or(() -> Optional.ofNullable(options.defaultUnit()))
                .orElseThrow(() -> OpenQuestions.ask(
                        layout.headerPlace(),
                        "the column " + layout.list(List.of(heading)) + " does not say its unit",
                        options,
                        // In plant.yaml the answer holds for other files too, which may name another.
                        options.section() == null ? "unit" : "default_unit",
                        likelyUnit(
                                        layout.isDaily() || heading.mentions(Words.ENERGY),
                                        readings.columns().get(column),
                                        options)
                                .toString(),
                        ", or whichever of W, kW, MW, Ws, Wh, kWh and MWh it is; a column named power_kw needs none",
                        Stream.of(Unit.values())));
    }

    /** Only ever suggested. Most plants are roofs, which make thousands of watts and a few kilowatts. */
    private static Unit likelyUnit(boolean perInterval, double[] values, ReadOptions options) {
        Counter.Motion motion = Counter.Motion.of(values);
        boolean energy = options.kind() != null
                ? options.kind() != ReadOptions.Kind.POWER
                : perInterval || (motion.rises() >= 3 && !motion.sinks());
        boolean large = IntStream.range(1, values.length).anyMatch(row -> values[row] - values[row - 1] > 100);
        return energy ? (large ? Unit.WH : Unit.KWH) : (motion.highest() > 300 ? Unit.W : Unit.KW);
    }

    private static @Nullable Heading flag(Layout layout, ReadOptions options) {
        String name = options.names().get("curtailed");
        return name != null
                ? layout.require(name, options)
                : layout.headings().stream()
                        .filter(heading -> heading.isNamed("curtailed") || heading.isNamed("curtailment"))
                        .findFirst()
                        .orElse(null);
    }
}
