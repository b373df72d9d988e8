package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.ReadOptions.Kind;
import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A file of power or energy, as mean kW on a regular grid.
 *
 * @param curtailed above 0 where the file flags the plant as held back
 * @param spread above 0 where a counter's energy had to be spread over a long silence
 * @param daily whether the file has only a total for each day, here spread evenly over its hours
 * @param understood how it was read, in words
 * @param notes doubts that the user should hear
 */
public record PowerFile(
        String name,
        Series powerKw,
        Series curtailed,
        Series spread,
        boolean daily,
        Unit unit,
        String understood,
        List<String> notes) {

    public static PowerFile read(InputFile file, ReadOptions options) {
        List<String> notes = new ArrayList<>();
        return read(Layout.of(file, notes::add), options, notes);
    }

    /** A site's consumption: the column that says it is, where there is one such. */
    public static PowerFile readLoad(InputFile file, ReadOptions options) {
        List<String> notes = new ArrayList<>();
        Layout layout = Layout.of(file, notes::add);
        List<String> load = layout.numeric().stream()
                .filter(PowerColumns::isLoad)
                .map(heading -> Integer.toString(heading.index() + 1))
                .toList();
        if (options.columns().isEmpty()
                && (load.size() > 1 || (load.isEmpty() && layout.numeric().size() > 1))) {
            throw BadInputException.at(
                    file.name(),
                    layout.headerLine(),
                    "it is not plain which column is the consumption: " + layout.list(layout.numeric()),
                    "Pick one with --column NAME");
        }
        return read(
                layout, options.over(new ReadOptions(null, null, load, null, null, null, null, null, Map.of())), notes);
    }

    /** The quantile columns of someone's forecast, by level in percent, in the unit of its power. */
    public static SortedMap<Integer, Series> quantiles(InputFile file, ReadOptions options, Unit unit) {
        Layout layout = Layout.of(file, note -> {});
        SortedMap<Integer, Heading> levels = PowerColumns.quantiles(layout);
        SortedMap<Integer, Series> quantiles = new TreeMap<>();
        if (!levels.isEmpty()) {
            Readings readings = new Loader(layout, List.copyOf(levels.values()))
                    .load(options, note -> {})
                    .distinct(layout, note -> {});
            Intervals intervals = new Intervals(file, readings.times());
            Label label = requireNonNullElse(options.label(), layout.time().marksEnd() ? Label.END : Label.START);
            for (int level : levels.keySet()) {
                quantiles.put(
                        level, means(scaled(readings.columns().get(quantiles.size()), unit), unit, intervals, label));
            }
        }
        return quantiles;
    }

    static PowerFile read(Layout layout, ReadOptions options, List<String> notes) {
        return read(layout, options, PowerReadings.find(layout, options, notes::add), notes);
    }

    static PowerFile read(Layout layout, ReadOptions options, PowerReadings found, List<String> notes) {
        Unit unit = found.unit();
        double[] values = scaled(found.values(), unit);
        Intervals intervals = new Intervals(layout.file(), found.times());
        Kind kind = kind(layout, options, found, values);
        Label label = kind == Kind.COUNTER ? Label.INSTANT : label(layout, options, found, intervals, kind);
        Series power;
        Series spread = Series.EMPTY;
        if (kind == Kind.COUNTER) {
            Intervals.Grid marks = intervals.grid();
            power = Counter.power(values, intervals, marks);
            spread = marks.series();
        } else {
            power = means(values, unit, intervals, label);
        }
        if (Series.known(power.values()) == 0) {
            throw BadInputException.in(
                            layout.file().name(),
                            "its readings are too few or too far apart to cover any interval",
                            "Export at a step of an hour or less, or as daily totals")
                    .forNoReadings();
        }
        if (values.length == 1) {
            notes.add("its only row was taken to cover an hour");
        }
        Cadence cadence = intervals.cadence();
        String understood = layout.list(found.columns()) + " as " + describe(kind, label) + " in " + unit + ", "
                + (!cadence.regular()
                        ? "at irregular times"
                        : cadence.seconds() == Cadence.DAY ? "daily" : "every " + cadence.seconds() / 60 + " min");
        if (found.chosen()) {
            notes.add("read " + understood + "; to choose another column, give " + options.setting("column", "NAME"));
        }
        Series curtailed = found.flags().length == 0 ? Series.EMPTY : intervals.means(found.flags(), label);
        return new PowerFile(
                layout.file().name(),
                power,
                curtailed,
                spread,
                cadence.seconds() == Cadence.DAY,
                unit,
                understood,
                notes.stream().map(note -> layout.file().name() + ": " + note).toList());
    }

    private static String describe(Kind kind, Label label) {
        if (kind == Kind.COUNTER) {
            return "a counter";
        }
        return (kind == Kind.POWER ? "power" : "energy")
                + (label == Label.INSTANT
                        ? " at each instant"
                        : " stamped at the " + Spelling.name(label) + " of its interval");
    }

    static double[] scaled(double[] values, Unit unit) {
        Arrays.setAll(values, row -> values[row] * unit.size);
        return values;
    }

    private static Series means(double[] values, Unit unit, Intervals intervals, Label label) {
        if (unit.energy) {
            Arrays.setAll(values, row -> values[row] * 3600 / (double) intervals.length(row, label));
        }
        return intervals.means(values, label);
    }

    static Kind kind(Layout layout, ReadOptions options, PowerReadings found, double[] values) {
        String file = layout.file().name();
        Kind declared = options.kind();
        if (declared != null && (declared != Kind.POWER) != found.unit().energy) {
            throw BadInputException.in(
                    file,
                    "the kind " + Spelling.name(declared) + " does not fit the unit " + found.unit(),
                    "Correct one, as with " + options.setting("unit", declared == Kind.POWER ? "kW" : "kWh"));
        }
        if (declared == Kind.COUNTER && Counter.Motion.of(values).sinks()) {
            throw BadInputException.in(
                    file,
                    layout.list(found.columns())
                            + " was declared a counter, but it falls step by step, so it looks like power or energy per interval",
                    "Give " + options.setting("kind", "energy") + ", or power");
        }
        if (declared != null || !found.unit().energy) {
            return requireNonNullElse(declared, Kind.POWER);
        }
        boolean counter = Counter.isOne(values, found.times(), found.columns().get(0))
                .orElseThrow(() -> BadInputException.in(
                        file,
                        "there are too few rows to tell whether " + layout.list(found.columns())
                                + " is energy per interval or a counter",
                        "Say which with " + options.setting("kind", "energy") + ", or counter"));
        return counter ? Kind.COUNTER : Kind.ENERGY;
    }

    private static Label label(
            Layout layout, ReadOptions options, PowerReadings found, Intervals intervals, Kind kind) {
        if (options.label() == Label.INSTANT && kind == Kind.ENERGY) {
            throw BadInputException.in(
                    layout.file().name(),
                    "energy per interval cannot belong to an instant",
                    "Give " + options.setting("label", "start") + ", or end");
        }
        if (options.label() != null || layout.time().marksEnd()) {
            return requireNonNullElse(options.label(), Label.END);
        }
        if (kind == Kind.ENERGY) {
            return Label.START;
        }
        return intervals.cadence().regular()
                ? CounterWitness.label(layout, options, found.columns().get(0))
                : Label.INSTANT;
    }
}
