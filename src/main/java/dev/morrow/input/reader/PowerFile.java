package dev.morrow.input.reader;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A file of power or energy, as mean kW on a regular grid.
 *
 * @param recut null where cutting the grid will do
 * @param labelling null where times cannot mark either end: for a counter, days, and rows at no regular step
 * @param understood how it was read, in words
 * @param notes doubts that the user should hear
 */
public record PowerFile(
        String name,
        PowerLog log,
        @Nullable Recut recut,
        Unit unit,
        @Nullable Labelling labelling,
        String understood,
        List<Notice> notes) {
    public Series powerKw() {
        return log.kw();
    }

    public static PowerFile read(InputFile file, ReadOptions options) {
        return read(file, options, Judge.withoutPlant(options.zone()));
    }

    public static PowerFile read(InputFile file, ReadOptions options, Judge judge) {
        List<Notice> notes = new ArrayList<>();
        return read(Layout.of(file, notes::add), options, judge, notes);
    }

    /** A site's consumption: the column that says it is, where there is one such. */
    public static PowerFile readLoad(InputFile file, ReadOptions options) {
        List<Notice> notes = new ArrayList<>();
        Layout layout = Layout.of(file, notes::add);
        List<Heading> load = layout.numeric().stream()
                .filter(heading -> heading.mentions(Words.LOAD))
                .toList();
        if (options.columns().isEmpty()
                && (load.size() > 1 || (load.isEmpty() && layout.numeric().size() > 1))) {
            throw BadInputException.in(
                    layout.headerPlace(),
                    "it is not plain which column is the consumption: " + layout.list(layout.numeric()),
                    "Pick one with --column NAME");
        }
        ReadOptions picked = options.columns().isEmpty() && !load.isEmpty()
                ? options.with("column", layout.key(load.get(0)))
                : options;
        return PowerGrid.of(
                PowerReadings.find(layout, picked, null, notes::add),
                picked,
                Judge.withoutPlant(options.zone()),
                notes);
    }

    /** The quantile columns of someone's forecast, by level in percent, read as its power was. */
    public SortedMap<Integer, Series> quantiles(InputFile file, ReadOptions options) {
        Layout layout = new RowSelection(Layout.of(file, note -> {}), options).layout();
        SortedMap<Integer, Heading> levels = PowerColumns.quantiles(layout);
        SortedMap<Integer, Series> quantiles = new TreeMap<>();
        if (!levels.isEmpty()) {
            Readings readings = new Loader(layout, List.copyOf(levels.values()))
                    .load(options, note -> {})
                    .withoutStrays(note -> {})
                    .distinct(layout, note -> {});
            Intervals intervals = new Intervals(file, readings.times());
            for (int level : levels.keySet()) {
                double[] values = Column.map(readings.columns().get(quantiles.size()), unit::toKilo);
                quantiles.put(
                        level, intervals.power(values, unit, labelling == null ? Label.START : labelling.label()));
            }
        }
        return quantiles;
    }

    static PowerFile read(Layout layout, ReadOptions options, List<Notice> layoutNotes) {
        return read(layout, options, Judge.withoutPlant(options.zone()), layoutNotes);
    }

    private static PowerFile read(Layout layout, ReadOptions options, Judge judge, List<Notice> layoutNotes) {
        return OpenQuestions.gathered(options, tried -> {
            List<Notice> notes = new ArrayList<>(layoutNotes);
            PowerReadings found = PowerReadings.find(layout, tried, judge, notes::add);
            found.checkAsAWhole(tried, judge, notes::add);
            return PowerGrid.of(found, tried, judge.from(Long.MIN_VALUE), notes);
        });
    }

    /** With its span and its energy, which an owner can compare with the portal's. */
    public String summary(ZoneId zone) {
        return "Read " + understood + ", " + Spans.of(powerKw(), zone) + ": "
                + Decimals.fixed(Spans.hourSum(powerKw()), 1) + " kWh in all.";
    }
}
