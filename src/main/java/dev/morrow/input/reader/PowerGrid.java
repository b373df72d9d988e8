package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.PowerReadings.Device;
import dev.morrow.input.reader.ReadOptions.Kind;
import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Works out what a file's numbers mean, and says how they were read. */
final class PowerGrid {
    private PowerGrid() {}

    static PowerFile of(PowerReadings all, ReadOptions options, Judge judge, List<Notice> notes) {
        PowerReadings found = all.withoutStrays(notes::add);
        Layout layout = found.layout();
        Unit unit = found.unit();
        Heading column = found.columns().get(0);
        double factor = Sign.isReversed(found, options, notes::add) ? -unit.size : unit.size;
        for (Device device : found.devices()) {
            // Adding 0 turns -0 into 0.
            Arrays.setAll(device.values(), row -> device.values()[row] * factor + 0.0);
        }
        Kind kind = kind(found, options, found.main().values());
        Cadence cadence = Cadence.of(found.main().times());
        Labelling labelling = kind == Kind.COUNTER
                ? Labelling.certain(Label.INSTANT)
                : Labelling.of(
                        layout, options, column, unit.energy, found.main().times(), cadence);
        Label label = labelling.label();
        if (label == Label.INSTANT && kind == Kind.ENERGY) {
            throw BadInputException.in(
                    layout.file().name(),
                    "energy per interval cannot belong to an instant",
                    "Give " + options.setting("label", "start") + ", or end");
        }

        boolean daily = cadence.seconds() == Cadence.DAY;
        String understood = layout.list(found.columns())
                + (options.where().isEmpty() ? "" : " where " + String.join(" and ", options.where()))
                + (found.devices().size() > 1 ? " of " + found.devices().size() + " devices" : "") + " as "
                + describe(kind, label) + " in "
                + unit + ", "
                + (!cadence.regular()
                        ? "at irregular times"
                        : daily ? "daily" : "every " + cadence.seconds() / 60 + " min");
        Function<long[], Label> labelOf = times -> {
            Cadence own = times.length == found.main().times().length ? cadence : Cadence.of(times);
            return kind == Kind.COUNTER || own.regular() == cadence.regular()
                    ? label
                    : Labelling.of(layout, options, column, unit.energy, times, own)
                            .label();
        };
        String name = layout.file().name();
        PowerRows rows =
                new PowerRows(layout.file(), found.devices(), kind, unit, labelOf, name + ": " + understood, judge);
        List<PowerLog> devices = rows.byDevice();
        PowerLog log = rows.sum(devices);
        if (Series.known(log.kw().values()) == 0) {
            String cause = "its readings are too few or too far apart to cover any interval";
            String fix = "Export at a step of an hour or less, or as daily totals";
            throw BadInputException.in(name, cause, fix).forNoReadings();
        }
        IntToDoubleFunction lost =
                i -> stranded(found.devices().get(i), devices.get(i).kw());
        int stranded = kind == Kind.COUNTER || judge.hasDoubts() ? 0 : (int) Column.sum(0, devices.size(), lost);
        Map<String, String> doubts = new LinkedHashMap<>();
        doubts.put("label", labelling.why());
        doubts.put("step", found.main().values().length == 1 ? "its only row was taken to cover an hour" : "");
        doubts.put("devices", incomplete(devices, log.kw()));
        if (found.chosen()) {
            doubts.put(
                    "column",
                    "read " + understood + "; to choose another column, give " + options.setting("column", "NAME"));
        }
        if (column.mentions(Words.EXPORT) && !column.mentions(Words.PRODUCTION)) {
            doubts.put(
                    "export",
                    "this is what was fed to the grid, which is less than the plant made if the site uses some itself");
        }
        doubts.values().removeIf(String::isEmpty);
        doubts.forEach((subject, text) -> notes.add(NoticeKind.INPUT_DOUBTFUL.of(subject, text)));
        if (stranded > 0) {
            String text = stranded + " readings are too far from any other to cover an interval, and were left out";
            notes.add(NoticeKind.ROWS_LEFT_OUT.of("stranded", text));
        }
        notes.addAll(judge.notices());
        Labelling marked = kind == Kind.COUNTER || daily || !cadence.regular() ? null : labelling;
        return new PowerFile(
                name, log, rows.recut(), unit, marked, understood, layout.file().named(notes));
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

    /** How many rows with a value above 0 have no say in the series, being too far from any other. */
    private static long stranded(Device rows, Series kw) {
        return Column.count(
                rows.times().length,
                row -> rows.values()[row] > 0
                        && LongStream.of(-1, 0, 1)
                                .allMatch(shift -> Double.isNaN(kw.at(rows.times()[row] + shift * kw.stepSeconds()))));
    }

    private static String incomplete(List<PowerLog> devices, Series total) {
        int count = devices.size() < 2 ? 0 : DeviceSum.incomplete(devices, devices.size(), total).length;
        return count == 0 ? "" : "in " + count + " intervals some devices have no reading, so the sum is of the others";
    }

    static Kind kind(PowerReadings found, ReadOptions options, double[] values) {
        Layout layout = found.layout();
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
        String cause = "there are too few rows to tell whether " + layout.list(found.columns())
                + " is energy per interval or a counter";
        boolean counter = Counter.isOne(
                        values, found.main().times(), found.columns().get(0))
                .orElseThrow(() -> OpenQuestions.ask(
                        file, cause, options, "kind", "energy", ", or counter", Stream.of("counter")));
        return counter ? Kind.COUNTER : Kind.ENERGY;
    }
}
