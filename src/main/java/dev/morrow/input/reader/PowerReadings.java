package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the column that holds a plant's output, still in the file's unit.
 *
 * @param columns several where the user asked for their sum
 * @param chosen whether Morrow picked it from several that it might have been
 * @param flags the file's marks of curtailment; empty if it has none
 */
record PowerReadings(List<Heading> columns, boolean chosen, Unit unit, long[] times, double[] values, double[] flags) {
    private static final int MOST_SENSORS = 12;

    static PowerReadings find(Layout layout, ReadOptions options, Consumer<String> notes) {
        Optional<Heading> sensor = PowerColumns.sensor(layout);
        List<String> sensors =
                sensor.map(column -> distinctCells(layout, column)).orElse(List.of());
        boolean namesSensor = options.columns().size() == 1
                && sensors.contains(options.columns().get(0));
        if (sensors.size() > 1 && !namesSensor) {
            throw BadInputException.in(
                    layout.file().name(),
                    "it holds several sensors: "
                            + sensors.stream()
                                    .limit(MOST_SENSORS)
                                    .map(BadInputException::quote)
                                    .collect(Collectors.joining(", ")),
                    "Pick one with " + options.setting("column", "NAME"));
        }
        Predicate<List<String>> rows = namesSensor
                ? row -> Cells.tidy(Cells.at(row, sensor.orElseThrow().index()))
                        .equals(options.columns().get(0))
                : row -> true;
        boolean named = !options.columns().isEmpty() && !namesSensor;
        List<List<Heading>> groups = named
                ? List.of(options.columns().stream()
                        .map(name -> require(layout, options, name))
                        .toList())
                : PowerColumns.ranked(layout);
        Heading flag = flag(layout, options);
        for (List<Heading> group : groups) {
            Readings readings = new Loader(
                            layout,
                            Stream.concat(group.stream(), Stream.ofNullable(flag))
                                    .toList())
                    .only(rows)
                    .flagIn(flag)
                    .load(options, notes)
                    .distinct(layout, notes);
            int[] filled = IntStream.range(0, group.size())
                    .filter(column -> Series.known(readings.columns().get(column)) > 0)
                    .toArray();
            List<Heading> columns = Arrays.stream(filled).mapToObj(group::get).toList();
            if (filled.length > 1 && !named) {
                throw BadInputException.at(
                        layout.file().name(),
                        layout.headerLine(),
                        "several columns could be the plant's output: " + layout.list(columns),
                        "Pick one, or several to add up, with " + options.setting("column", "NAME"));
            }
            if (filled.length > 0) {
                List<Unit> units = Arrays.stream(filled)
                        .mapToObj(column -> unit(
                                layout,
                                options,
                                group.get(column),
                                readings.suffixes().get(column)))
                        .toList();
                boolean chosen = !named
                        && groups.size() > 1
                        && !columns.get(0).isNamed("power_kw")
                        && !columns.get(0).isNamed("pv_estimate");
                return new PowerReadings(
                        columns,
                        chosen,
                        units.get(0),
                        readings.times(),
                        sum(layout, readings, filled, units),
                        flag == null ? new double[0] : readings.columns().get(group.size()));
            }
            if (named || group.get(0).isNamed("power_kw")) {
                throw BadInputException.at(
                                layout.file().name(),
                                layout.headerLine(),
                                "the column " + layout.list(group) + " has no values",
                                "Export it again, or remove the file")
                        .forNoReadings();
            }
        }
        BadInputException refusal = BadInputException.at(
                layout.file().name(),
                layout.headerLine(),
                "no column has values of power or energy; there are " + layout.list(layout.headings()),
                "Name one power_kw, or pick one with " + options.setting("column", "NAME"));
        throw groups.isEmpty() ? refusal : refusal.forNoReadings();
    }

    private static double[] sum(Layout layout, Readings readings, int[] columns, List<Unit> units) {
        double[] sum = readings.columns().get(columns[0]);
        for (int i = 1; i < columns.length; i++) {
            if (units.get(i).energy != units.get(0).energy) {
                throw BadInputException.in(
                        layout.file().name(),
                        units.get(0) + " and " + units.get(i) + " cannot be added up",
                        "Pick columns of one kind");
            }
            double[] more = readings.columns().get(columns[i]);
            double factor = units.get(i).size / units.get(0).size;
            Arrays.setAll(sum, row -> sum[row] + factor * more[row]);
        }
        return sum;
    }

    private static Unit unit(Layout layout, ReadOptions options, Heading column, String suffix) {
        return Optional.ofNullable(options.unit())
                .or(() -> PowerColumns.unit(layout, column, suffix))
                .orElseThrow(() -> BadInputException.at(
                        layout.file().name(),
                        layout.headerLine(),
                        "the column " + layout.list(List.of(column)) + " does not say its unit",
                        "Name it power_kw if it is in kW, or give the unit with " + options.setting("unit", "kWh")
                                + ", or W, kW, MW, Ws, Wh or MWh"));
    }

    private static @Nullable Heading flag(Layout layout, ReadOptions options) {
        String name = options.names().get("curtailed");
        return name != null
                ? require(layout, options, name)
                : layout.headings().stream()
                        .filter(heading -> heading.isNamed("curtailed") || heading.isNamed("curtailment"))
                        .findFirst()
                        .orElse(null);
    }

    static Heading require(Layout layout, ReadOptions options, String name) {
        return layout.named(name)
                .orElseThrow(() -> BadInputException.at(
                        layout.file().name(),
                        layout.headerLine(),
                        "there is no single column " + BadInputException.quote(name) + "; there are "
                                + layout.list(layout.headings()),
                        "Correct the name" + (options.section() == null ? "" : " in plant.yaml")));
    }

    private static List<String> distinctCells(Layout layout, Heading column) {
        Set<String> cells = new LinkedHashSet<>();
        layout.rows().scan((line, row) -> {
            if (layout.time().parse(row) != Stamp.INVALID) {
                cells.add(Cells.tidy(Cells.at(row, column.index())));
            }
            return cells.size() < Limits.COLUMNS;
        });
        return List.copyOf(cells);
    }
}
