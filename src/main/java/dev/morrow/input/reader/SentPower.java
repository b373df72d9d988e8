package dev.morrow.input.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the body of a request into readings. */
public final class SentPower {
    private static final String POWER = "power_kw";
    private static final String COUNTER = "counter_kwh";
    private static final String DEVICE = "device";
    private static final Pattern UNSET_CLOCK = Pattern.compile("\"time\"\\s*:\\s*\"(19[0-7]\\d-\\d\\d-\\d\\d)");
    private static final int LONGEST_DEVICE_NAME = 64;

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
        if (own.isEmpty() && SentLight.isAll(layout)) {
            return SentLight.read(layout, plantOptions.zone(), true);
        }
        own.ifPresent(column -> checkRows(layout, column, plant));
        List<Reading> power = power(layout, own, plantOptions, plant);
        return own.isEmpty()
                ? power
                : Stream.concat(power.stream(), SentLight.read(layout, plantOptions.zone(), false).stream())
                        .toList();
    }

    private static List<Reading> power(Layout layout, Optional<Heading> own, ReadOptions plantOptions, Plant plant) {
        ReadOptions options =
                own.map(column -> ownOptions(layout, column, plantOptions)).orElse(plantOptions);
        List<Notice> notes = new ArrayList<>();
        PowerReadings found = PowerReadings.find(layout, options, Judge.of(plant), notes::add);
        ZoneId assumed = TimeColumn.assumesZone(layout) ? options.zone() : null;
        boolean whole = own.isEmpty() && found.devices().size() > 1;
        if (whole || !isRaw(found, options, own.isPresent())) {
            PowerFile file = PowerGrid.of(found, options, Judge.withoutPlant(options.zone()), notes);
            notes.stream()
                    .filter(note -> note.kind() == NoticeKind.READINGS_MISDATED)
                    .findFirst()
                    .ifPresent(note -> {
                        throw new BadInputException("nothing was stored, since Morrow would have " + note.text() + ".");
                    });
            return checked(intervals(file), whole ? "" : found.main().name(), assumed, plant);
        }
        boolean counter = PowerGrid.kind(found, options, kilo(found, found.main())) == ReadOptions.Kind.COUNTER;
        return found.devices().stream()
                .flatMap(device ->
                        checked(rows(device, kilo(found, device), counter), device.name(), assumed, plant).stream())
                .toList();
    }

    private static ReadOptions ownOptions(Layout layout, Heading column, ReadOptions plantOptions) {
        ReadOptions options = ReadOptions.of(plantOptions.section(), plantOptions.zone(), Map.of())
                .with("column", layout.key(column))
                .with("kind", column.isNamed(POWER) ? "power" : "counter")
                .with("decimal", "point");
        return layout.headings().stream()
                .filter(heading -> heading.isNamed(DEVICE))
                .findFirst()
                .map(device -> options.with(DEVICE, layout.key(device)))
                .orElse(options);
    }

    private static double[] kilo(PowerReadings found, PowerReadings.Device device) {
        return Column.map(device.values(), found.unit()::toKilo);
    }

    /** Whether the rows are a counter's values or samples, whose meaning depends on rows that other requests bring. */
    private static boolean isRaw(PowerReadings found, ReadOptions options, boolean ownColumns) {
        PowerReadings.Device rows = found.main();
        double[] values = kilo(found, rows);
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
        return kind == ReadOptions.Kind.COUNTER
                || (kind == ReadOptions.Kind.POWER
                        && (ownColumns
                                || (options.label() != ReadOptions.Label.END
                                        && !found.layout().statedLabel().equals(Optional.of(ReadOptions.Label.END))
                                        && (values.length == 1
                                                || !Cadence.of(rows.times()).regular()))));
    }

    private static List<Reading> rows(PowerReadings.Device device, double[] values, boolean counter) {
        List<Reading> readings = new ArrayList<>();
        for (int row : Column.rows(values.length, each -> !Double.isNaN(values[each]))) {
            double flag = device.flags().length > 0 ? device.flags()[row] : Double.NaN;
            Reading.Kind sample = flag > 0 ? Reading.Kind.CURTAILED : Reading.Kind.POWER;
            readings.add(new Reading(device.times()[row], values[row], 0, counter ? Reading.Kind.COUNTER : sample));
            if (counter && !Double.isNaN(flag)) {
                readings.add(new Reading(device.times()[row], flag > 0 ? 1 : 0, 0, Reading.Kind.CURTAILMENT));
            }
        }
        return readings;
    }

    private static List<Reading> checked(List<Reading> readings, String device, @Nullable ZoneId assumed, Plant plant) {
        if (device.length() > LONGEST_DEVICE_NAME) {
            throw BadInputException.in(
                    "the body",
                    "the device " + BadInputException.quote(device) + " has too long a name",
                    "Use up to " + LONGEST_DEVICE_NAME + " characters");
        }
        readings.forEach(reading -> checkSize(reading, plant, "the body"));
        return readings.stream().map(reading -> reading.from(device, assumed)).toList();
    }

    /** One JSON object is a list of one, unless it holds a table itself. */
    private static byte[] asTable(byte[] body) {
        String text = body.length > Limits.TEXT_BYTES ? "" : new String(body, UTF_8).strip();
        Matcher unset = UNSET_CLOCK.matcher(text);
        if (unset.find()) {
            throw BadInputException.in(
                    "the body",
                    "a reading is dated " + unset.group(1),
                    "Set the logger's clock, and leave that reading out");
        }
        return text.startsWith("{")
                        && text.replaceAll("\"[^\"]*+\"", "").matches("\\{[^\\[{]*}")
                        && text.contains("\"time\"")
                ? ("[" + text + "]").getBytes(UTF_8)
                : body;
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
        if (reading.isPower()) {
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
}
