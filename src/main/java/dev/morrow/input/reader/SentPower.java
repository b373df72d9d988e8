package dev.morrow.input.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Power that arrives a little at a time. A request's body becomes readings, and a day's readings go onto a grid by the
 * same rules as the rows of a file.
 */
public final class SentPower {
    private static final String POWER = "power_kw";
    private static final String COUNTER = "counter_kwh";
    private static final String UNDERSTOOD = "readings in the store: pushed or pulled";

    /** Fewer samples in a day, unevenly spaced, are corrections to a history that has a step of its own. */
    private static final int LEAST_FOR_CADENCE = 6;

    private SentPower() {}

    /**
     * Refuses the whole body if any row is bad.
     *
     * @param plantOptions how the plant's exports are read; Morrow's own columns need none but the zone
     */
    public static List<Reading> read(byte[] body, ReadOptions plantOptions, Plant plant) {
        Layout layout =
                Layout.of(InputFile.of("the body", asTable(body)), note -> {}).strict();
        Optional<Heading> own = layout.headings().stream()
                .filter(heading -> heading.isNamed(POWER) || heading.isNamed(COUNTER))
                .findFirst();
        own.ifPresent(column -> checkRows(layout, column, plant));
        ReadOptions options = own.map(column -> ReadOptions.of(plantOptions.section(), plantOptions.zone(), Map.of())
                        .with("column", layout.key(column))
                        .with("kind", column.isNamed(POWER) ? "power" : "counter")
                        .with("decimal", "point"))
                .orElse(plantOptions);
        List<Notice> notes = new ArrayList<>();
        PowerReadings found = PowerReadings.find(layout, options, false, notes::add);
        if (found.devices().size() > 1) {
            return checked(intervals(PowerGrid.of(found, options, notes)), plant);
        }
        PowerReadings.Device rows = found.main();
        double[] values = Column.map(rows.values(), found.unit()::toKilo);
        if (found.unit().energy
                && values.length == 1
                && options.kind() == null
                && !Counter.isNamedOne(found.columns().get(0))) {
            throw BadInputException.in(
                    "the body",
                    "one value of energy could be a counter or the energy of an interval",
                    "Call it " + COUNTER + " if it is a counter in kWh, or give " + options.setting("kind", "counter"));
        }
        ReadOptions.Kind kind = PowerGrid.kind(found, options, values);
        boolean samples = kind == ReadOptions.Kind.POWER
                && (own.isPresent()
                        || (options.label() != ReadOptions.Label.END
                                && !layout.statedLabel().equals(Optional.of(ReadOptions.Label.END))
                                && (values.length == 1
                                        || !Cadence.of(rows.times()).regular())));
        if (kind != ReadOptions.Kind.COUNTER && !samples) {
            return checked(intervals(PowerGrid.of(found, options, notes)), plant);
        }
        List<Reading> readings = new ArrayList<>();
        for (int row : Column.rows(values.length, each -> !Double.isNaN(values[each]))) {
            boolean curtailed = rows.flags().length > 0 && rows.flags()[row] > 0;
            Reading.Kind sample = curtailed ? Reading.Kind.CURTAILED : Reading.Kind.POWER;
            readings.add(new Reading(rows.times()[row], values[row], 0, samples ? sample : Reading.Kind.COUNTER));
        }
        return checked(readings, plant);
    }

    private static List<Reading> checked(List<Reading> readings, Plant plant) {
        readings.forEach(reading -> checkSize(reading, plant, "the body"));
        return readings;
    }

    /** One JSON object is a list of one, unless it holds a table itself. */
    private static byte[] asTable(byte[] body) {
        String text = body.length > Limits.TEXT_BYTES ? "" : new String(body, UTF_8).strip();
        return text.matches("\\{[^\\[{]*}") && text.contains("\"time\"") ? ("[" + text + "]").getBytes(UTF_8) : body;
    }

    /** In an export, a last row without a time is a footer. In Morrow's own columns it is a reading that would be lost. */
    private static void checkRows(Layout layout, Heading column, Plant plant) {
        // Counted from the header itself, since a first row with a bad time passes for a second line of it.
        int[] seen = {-1};
        String name = column.isNamed(POWER) ? POWER : COUNTER;
        layout.rows().scan((line, cells) -> {
            String cell = Cells.at(cells, column.index());
            int row = seen[0] >= 0 || Heading.of(0, List.of(cell)).isNamed(name) ? ++seen[0] : 0;
            String place = layout.rows() instanceof JsonRows ? "the body, row " + row : "the body, line " + line;
            String value = Cells.tidy(cell);
            if (row < 1 || (Cells.isBlank(cells) && !(layout.rows() instanceof JsonRows))) {
                return true;
            }
            if (layout.time().parse(cells) == Stamp.INVALID) {
                String time = BadInputException.quote(layout.time().text(cells));
                throw BadInputException.in(place, time + " is not a time", "Write it like 2025-06-30T12:00:00+02:00");
            }
            if (!value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
                String cause = BadInputException.quote(value) + " in " + name + " is not a number";
                throw BadInputException.in(place, cause, "Correct it, or leave the row out");
            }
            if (name.equals(POWER)) {
                checkPower(Double.parseDouble(value), plant, place);
            }
            return true;
        });
    }

    public static void checkSize(Reading reading, Plant plant, String place) {
        if (reading.kind() != Reading.Kind.COUNTER) {
            checkPower(reading.value(), plant, place + ", at " + Instant.ofEpochSecond(reading.epochSecond()));
        }
    }

    private static void checkPower(double kw, Plant plant, String place) {
        if (Math.abs(kw) > Limits.MOST_KW_PER_KWP * plant.kwp()) {
            throw BadInputException.in(
                    place,
                    Decimals.of(kw) + " kW is impossible on a plant of " + Decimals.of(plant.kwp()) + " kWp",
                    "Check the unit, which may be W");
        }
    }

    private static List<Reading> intervals(PowerFile file) {
        Series kw = file.powerKw();
        List<Reading> readings = new ArrayList<>();
        for (int i : Column.rows(kw.values().length, row -> !Double.isNaN(kw.values()[row]))) {
            long start = kw.epochSecond(i);
            boolean total = file.log().spread().at(start) == PowerLog.DAY_TOTAL;
            Reading.Kind fine = file.log().curtailed().at(start) > 0 ? Reading.Kind.CURTAILED : Reading.Kind.POWER;
            readings.add(new Reading(start, kw.values()[i], kw.stepSeconds(), total ? Reading.Kind.DAILY : fine));
        }
        return readings;
    }

    /**
     * Lays readings of one sort on a grid: counters, or intervals of one length, or samples.
     *
     * @param readings in order of time
     * @param usualStep seconds between the rows of the plant's files
     */
    public static PowerLog onGrid(List<Reading> readings, int usualStep) {
        Reading first = readings.get(0);
        long[] times = readings.stream().mapToLong(Reading::epochSecond).toArray();
        double[] values = Column.of(readings, Reading::value);
        Cadence cadence = Cadence.of(times);
        boolean even = times.length > 1
                && cadence.regular()
                && cadence.seconds() <= 3600
                && times[times.length - 1] - times[0] == (times.length - 1L) * cadence.seconds();
        if (first.seconds() > 0) {
            cadence = new Cadence(first.seconds(), true, Math.floorMod(times[0], first.seconds()));
        } else if (first.kind() != Reading.Kind.COUNTER
                && !even
                && times.length < LEAST_FOR_CADENCE
                && Arrays.stream(times).allMatch(time -> time % usualStep == 0)) {
            cadence = new Cadence(usualStep, true, 0);
        }
        Intervals intervals = new Intervals(InputFile.of("the readings", new byte[0]), times, cadence);
        if (first.kind() == Reading.Kind.COUNTER) {
            Intervals.Grid spread = intervals.grid();
            Series power = Counter.power(values, intervals, spread);
            return PowerLog.of(power, Series.EMPTY, spread.series(), cadence.seconds() == Cadence.DAY, UNDERSTOOD);
        }
        ReadOptions.Label label = cadence.regular() ? ReadOptions.Label.START : ReadOptions.Label.INSTANT;
        Function<double[], Series> means = column ->
                first.seconds() > 0 ? intervals.ofLength(column, first.seconds()) : intervals.means(column, label);
        Series curtailed = means.apply(Column.of(readings, one -> one.kind() == Reading.Kind.CURTAILED ? 1 : 0));
        boolean daily = first.kind() == Reading.Kind.DAILY;
        return PowerLog.of(means.apply(values), curtailed, Series.EMPTY, daily, UNDERSTOOD);
    }
}
