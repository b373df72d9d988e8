package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.input.reader.WeatherColumns.Variable;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Bearings;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Weather;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns rows of weather into a layer: converts units, drops impossible values, and places each column in time. */
final class WeatherGrid {
    private final Layout layout;
    private final ReadOptions options;
    private final Map<Variable, Heading> columns;
    private final Consumer<Notice> notes;
    private final boolean openMeteo;
    private final Map<Variable, Integer> impossible = new LinkedHashMap<>();
    private int rows;
    private Label stamped = Label.START;

    /** The newest run sets the step; an older one may be too sparse to show it. */
    private @Nullable Cadence cadence;

    WeatherGrid(Layout layout, ReadOptions options, Map<Variable, Heading> columns, Consumer<Notice> notes) {
        this.layout = layout;
        this.options = options;
        this.columns = columns;
        this.notes = notes;
        this.openMeteo = layout.facts().containsKey("utc_offset_seconds")
                || columns.values().stream().anyMatch(heading -> heading.words().contains("shortwave"));
    }

    WeatherLayer layer(Readings readings, long[] issued) {
        cadence = cadence == null ? Cadence.of(readings.times()) : cadence;
        if (cadence.seconds() == Cadence.DAY) {
            throw BadInputException.in(
                    layout.file().name(),
                    "it has one row a day, which does not show when the sun shines",
                    "Export hourly weather");
        }
        Intervals intervals = new Intervals(layout.file(), readings.times(), cadence);
        rows += readings.size();
        stamped = rows == readings.size() ? stamped(readings.times(), cadence) : stamped;
        Map<String, Series> series = new TreeMap<>();
        Set<Label> labels = EnumSet.noneOf(Label.class);
        int index = 0;
        for (Map.Entry<Variable, Heading> column : columns.entrySet()) {
            Variable variable = column.getKey();
            double[] values = readings.columns().get(index);
            String suffix = readings.suffixes().get(index++);
            Heading heading = column.getValue();
            convert(
                    variable,
                    values,
                    WeatherUnits.conversion(variable, heading, suffix, values, cadence.seconds(), notes));
            Label label = label(variable, column.getValue());
            if (Series.known(values) > 0) {
                labels.add(label);
                series.put(variable.key(), means(variable, values, intervals, label));
            }
        }
        Series direct = series.remove(WeatherColumns.DIRECT);
        Series ghi = series.get(Weather.GHI);
        if (direct != null && ghi != null) {
            Arrays.setAll(direct.values(), i -> Math.max(0, ghi.values()[i] - direct.values()[i]));
            series.putIfAbsent(Weather.DHI, direct);
        }
        return new WeatherLayer(series, issued.length == 0 ? Series.EMPTY : intervals.latest(issued, labels), false);
    }

    private void convert(Variable variable, double[] values, DoubleUnaryOperator conversion) {
        for (int row = 0; row < values.length; row++) {
            double value = conversion.applyAsDouble(values[row]);
            if (value < variable.least() || value > variable.most()) {
                impossible.merge(variable, 1, Integer::sum);
                value = Double.NaN;
            }
            values[row] = variable.isIrradiance() && value < 0 ? 0 : value;
        }
    }

    /** Open-Meteo stamps radiation and precipitation at the end of their interval; all else holds at the stamp. */
    private Label label(Variable variable, Heading heading) {
        if (options.label() != null) {
            return options.label();
        }
        if (openMeteo) {
            boolean summed = variable.isIrradiance()
                    || variable.key().equals(Weather.PRECIPITATION)
                    || variable.equals(WeatherColumns.known(Weather.SNOWFALL));
            return summed && !heading.words().contains("instant") ? Label.END : Label.INSTANT;
        }
        return stamped;
    }

    /** The columns of {@code weather.csv} are defined to be stamped at the start, whenever the first one is. */
    private Label stamped(long[] times, Cadence cadence) {
        boolean ours = layout.time().heading().isNamed("time")
                && columns.entrySet().stream()
                        .anyMatch(column -> column.getValue()
                                .parts()
                                .equals(List.of(column.getKey().key())));
        boolean stated = ours
                || openMeteo
                || options.label() != null
                || layout.statedLabel().isPresent();
        Optional<Labelling> found = stated ? Optional.empty() : Labelling.byMidnight(layout, options, times, cadence);
        found.map(Labelling::why)
                .filter(why -> !why.isEmpty())
                .ifPresent(why -> notes.accept(NoticeKind.INPUT_DOUBTFUL.of("label", why)));
        return found.map(Labelling::label).or(layout::statedLabel).orElse(Label.START);
    }

    String understood() {
        StringJoiner names = new StringJoiner(", ");
        columns.forEach((variable, heading) -> names.add(
                (heading.isNamed(variable.key()) ? "" : layout.list(List.of(heading)) + " as ") + variable.key()));
        String label = Spelling.name(requireNonNullElse(options.label(), stamped));
        boolean theirs = openMeteo && options.label() == null;
        return names + (theirs ? ", stamped as Open-Meteo does" : ", stamped at the " + label + " of each interval");
    }

    private static Series means(Variable variable, double[] values, Intervals intervals, Label label) {
        if (variable.key().equals(Weather.WIND_DIRECTION)) {
            Series grid = intervals.grid().series();
            double[] degrees = Bearings.mean(
                    values, part -> heldAtEnds(part, intervals, label).values());
            return grid.map(i -> degrees[i]);
        }
        return variable.isIrradiance() ? intervals.means(values, label) : heldAtEnds(values, intervals, label);
    }

    /** An instant with none after it stands for the interval that it starts. */
    private static Series heldAtEnds(double[] values, Intervals intervals, Label label) {
        Series means = intervals.means(values, label);
        if (label != Label.INSTANT) {
            return means;
        }
        double[] atStart = intervals.means(values, Label.START).values();
        Arrays.setAll(means.values(), i -> Double.isNaN(means.values()[i]) ? atStart[i] : means.values()[i]);
        return means;
    }

    void reportImpossible() {
        impossible.forEach((variable, count) -> {
            String range = Decimals.of(Math.max(variable.isIrradiance() ? 0 : -100, variable.least())) + " to "
                    + Decimals.of(variable.most());
            // A column that was merely recognised within a longer heading must not cost the whole file.
            boolean needed = WeatherFile.LIGHT.contains(variable.key())
                    || options.names().containsKey(variable.key())
                    || (!variable.equals(WeatherColumns.POA)
                            && columns.values().stream()
                                    .anyMatch(
                                            heading -> variable.names().stream().anyMatch(heading::isNamed)));
            if (needed && count > 10 && count > rows / 4) {
                throw BadInputException.in(
                        layout.file().name(),
                        count + " values of " + variable.key() + " are outside " + range
                                + ", so its unit is likely another",
                        "Use W/m², °C, %, m/s, degrees, hPa and mm, or put the unit in brackets after the column's name");
            }
            notes.accept(NoticeKind.ROWS_LEFT_OUT.of(
                    variable.key(),
                    count + " impossible values of " + variable.key() + " (outside " + range + ") count as missing"));
        });
    }
}
