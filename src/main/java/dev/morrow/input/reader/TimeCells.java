package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells of a row that give its time: one; or a date and a time of day; or year, month, day, hour and minute.
 *
 * @param numbers whether a bare number counts as a time, which it does only under a heading that says so
 * @param firstQuarter if the last column counts the hour's quarters, from what; else negative
 */
record TimeCells(List<Integer> columns, boolean numbers, Heading heading, int firstQuarter) {
    private static final int HOUR = 3600;
    private static final List<String> PARTS =
            List.of("(19|20)\\d\\d", "0?[1-9]|1[0-2]", "[0-3]?\\d", "[01]?\\d|2[0-4]", "[0-5]?[05]");

    static final Pattern CLOCK = Pattern.compile("(?i)\\d{1,2}[:h]\\d\\d.*|\\d{1,2} ?[ap]m");

    TimeCells(List<Integer> columns, boolean numbers, Heading heading) {
        this(columns, numbers, heading, -1);
    }

    /** Needs a time in the first row of the sample. */
    static Optional<TimeCells> find(List<Heading> headings, List<List<String>> sample, List<List<String>> head) {
        List<Integer> named = Stream.of("year", "month mo", "day dy", "hour hr", "minute")
                .map(part -> headings.stream()
                        .filter(heading -> Stream.of(part.split(" ")).anyMatch(heading::isNamed))
                        .findFirst())
                .takeWhile(Optional::isPresent)
                .map(heading -> heading.get().index())
                .toList();
        Function<List<Integer>, Stream<TimeCells>> inParts = parts ->
                parts.size() < 3 ? Stream.empty() : Stream.of(new TimeCells(parts, false, headings.get(parts.get(0))));
        Comparator<Heading> likelier = Comparator.comparing((Heading heading) -> heading.mentions(Words.END))
                .thenComparing(heading -> !heading.mentions(Set.of("utc", "gmt")))
                .thenComparing(heading -> !heading.mentions(Words.TIME));
        Stream<TimeCells> whole = headings.stream()
                .filter(heading -> !heading.mentions(Words.ISSUE))
                .sorted(likelier)
                .map(heading -> {
                    boolean numbers =
                            heading.mentions(Words.TIME) || (heading.parts().isEmpty() && heading.index() == 0);
                    return withClock(new TimeCells(List.of(heading.index()), numbers, heading), headings, sample);
                });
        return Stream.of(inParts.apply(named), whole, inParts.apply(partsByValue(sample, headings.size())))
                .flatMap(times -> times)
                .map(time -> time.withQuarter(headings, sample))
                .filter(time -> time.parse(sample.get(0)) != Stamp.INVALID && time.ticks(head))
                .findFirst();
    }

    /** The first columns, if they could be year, month and day; and the hour and minute, for as long as rows would share a time without. */
    private static List<Integer> partsByValue(List<List<String>> sample, int width) {
        List<List<String>> rows = sample.subList(0, Math.min(30, sample.size()));
        IntPredicate repeats = part -> rows.stream()
                        .map(row -> row.subList(0, Math.min(part, row.size())))
                        .distinct()
                        .count()
                < rows.size();
        return IntStream.range(0, Math.min(PARTS.size(), width - 1))
                .takeWhile(part -> rows.stream()
                                .allMatch(row -> Cells.tidy(Cells.at(row, part)).matches(PARTS.get(part)))
                        && (part < 3 || repeats.test(part)))
                .boxed()
                .toList();
    }

    private TimeCells withQuarter(List<Heading> headings, List<List<String>> sample) {
        for (Heading quarter : headings) {
            int[] values = quarter.mentions(Words.QUARTER) && columns.size() % 2 == 0
                    ? sample.stream()
                            .map(row -> Cells.tidy(Cells.at(row, quarter.index())))
                            .filter(cell -> cell.matches("\\d"))
                            .mapToInt(Integer::parseInt)
                            .distinct()
                            .sorted()
                            .toArray()
                    : new int[0];
            if (values.length == 4 && values[3] - values[0] == 3) {
                return new TimeCells(
                        Stream.concat(columns.stream(), Stream.of(quarter.index()))
                                .toList(),
                        numbers,
                        heading,
                        values[0]);
            }
        }
        return this;
    }

    private static TimeCells withClock(TimeCells date, List<Heading> headings, List<List<String>> sample) {
        if (date.parse(sample.get(0)) == Stamp.INVALID
                || sample.stream()
                        .mapToLong(date::parse)
                        .anyMatch(stamp -> stamp != Stamp.INVALID && Stamp.secondOfDay(stamp) != 0)) {
            return date;
        }
        for (Heading clock : headings) {
            int index = clock.index();
            if (index != date.columns.get(0) && isClock(clock, Cells.tidy(Cells.at(sample.get(0), index)))) {
                List<String> parts = new ArrayList<>(date.heading.parts());
                parts.addAll(clock.parts());
                return new TimeCells(List.of(date.columns.get(0), index), date.numbers, Heading.of(index, parts));
            }
        }
        return date;
    }

    private static boolean isClock(Heading heading, String cell) {
        return CLOCK.matcher(cell).matches()
                || (heading.mentions(Words.HOUR) && heading.unit().isEmpty() && cell.matches("\\d\\d?"));
    }

    String text(List<String> row) {
        if (firstQuarter >= 0) {
            String hour = new TimeCells(columns.subList(0, columns.size() - 1), numbers, heading)
                    .text(row)
                    .replaceFirst("(:00)+$", "");
            String quarter = Cells.tidy(Cells.at(row, columns.get(columns.size() - 1)));
            return hour + ":"
                    + (quarter.matches("\\d")
                            ? "%02d".formatted(15 * (Integer.parseInt(quarter) - firstQuarter))
                            : "?");
        }
        if (columns.size() == 1) {
            return Cells.at(row, columns.get(0));
        }
        List<String> cells = columns.stream()
                .map(column -> Cells.tidy(Cells.at(row, column)))
                .toList();
        if (columns.size() == 2) {
            return (cells.get(0).replaceFirst("[T ]0?0:00(:00)?$", "") + " " + cells.get(1)).strip();
        }
        String minute = cells.size() > 4 ? (cells.get(4).length() == 1 ? ":0" : ":") + cells.get(4) : "";
        return String.join("-", cells.subList(0, 3)) + (cells.size() > 3 ? " " + cells.get(3) + minute : "");
    }

    long parse(List<String> row) {
        return Stamp.parse(text(row), numbers);
    }

    /** What the heading or the cells say that the times mark. */
    Optional<Label> statedLabel(List<String> row) {
        return heading.mentions(Words.START) || Stamp.isRange(text(row))
                ? Optional.of(Label.START)
                : heading.mentions(Words.END) ? Optional.of(Label.END) : Optional.empty();
    }

    /**
     * Any number of five digits is some day to a spreadsheet, so bare numbers are times only if they tick like a clock: at one
     * step of up to a day, or mostly within the hour.
     */
    boolean ticks(List<List<String>> rows) {
        long[] seconds = rows.stream()
                .filter(row -> Stamp.parse(text(row), false) == Stamp.INVALID)
                .mapToLong(this::parse)
                .filter(stamp -> stamp != Stamp.INVALID
                        && Stamp.offset(stamp) == Stamp.NO_OFFSET
                        && Stamp.form(stamp) == Stamp.Form.KNOWN)
                .map(stamp -> (long) Stamp.epochDay(stamp, ReadOptions.DateOrder.YMD) * Cadence.DAY
                        + Stamp.secondOfDay(stamp))
                .toArray();
        double[] steps = IntStream.range(1, seconds.length)
                .mapToDouble(row -> Math.abs(seconds[row] - seconds[row - 1]))
                .filter(step -> step > 0)
                .toArray();
        double usual = Sample.quantile(steps, 0.5);
        int even = Column.count(steps.length, i -> Math.abs(steps[i] - usual) <= 2);
        return seconds.length < 3 || usual <= HOUR || (usual <= Cadence.DAY && 4L * even >= 3L * steps.length);
    }

    /** An offset that the heading names, as in "Time (UTC+1)". */
    Optional<ZoneId> zone() {
        Matcher utc = Pattern.compile(
                        "(?i)(?<![a-z])(?:utc|gmt)(?![a-z]) ?(?:([-+])(0?\\d|1[0-4])(?::?([0-5]\\d))?(?!\\d))?")
                .matcher(String.join(" ", heading.parts()));
        if (!utc.find()) {
            return Optional.empty();
        }
        int minutes = utc.group(1) == null
                ? 0
                : Integer.parseInt(utc.group(2)) * 60 + Integer.parseInt(requireNonNullElse(utc.group(3), "0"));
        return Optional.of(ZoneOffset.ofTotalSeconds(("-".equals(utc.group(1)) ? -60 : 60) * minutes));
    }
}
