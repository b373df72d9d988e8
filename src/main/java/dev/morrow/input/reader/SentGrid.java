package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays a day's pushed and pulled readings on a grid, by the same rules as the rows of a file.
 *
 * @param usualStep seconds between the rows of the plant's files
 * @param filesEnd the second at which those end
 * @param mostCorrections so many samples over a file in one day may be corrections, and more are a logger's
 */
public record SentGrid(Judge judge, int usualStep, long filesEnd, int mostCorrections) {
    private static final String UNDERSTOOD = "readings in the store: pushed or pulled";
    private static final InputFile NO_FILE = InputFile.of("the readings", new byte[0]);
    private static final int HOUR = 3600;

    /** Fewer samples in a day, unevenly spaced, are corrections to a history that has a step of its own. */
    private static final int LEAST_FOR_CADENCE = 6;

    /** Coarse before fine, so that the finest counts where they overlap. */
    private static final Comparator<Reading> SORT = Comparator.comparing(
                    (Reading reading) -> reading.kind() != Reading.Kind.DAILY)
            .thenComparingInt(reading -> -reading.seconds())
            .thenComparing(reading -> reading.kind() != Reading.Kind.COUNTER);

    /**
     * Devices add up, and where they have a value, it takes the place of one that names none.
     *
     * @param day in order of time
     * @param before the readings of the day before, which tell how the day's first ones are to be taken
     */
    public PowerLog of(List<Reading> day, List<Reading> before, Consumer<Notice> notes) {
        Map<String, List<Reading>> own = byDevice(day), earlier = byDevice(before);
        SortedMap<String, PowerLog> logs = new TreeMap<>();
        own.forEach((device, readings) ->
                logs.put(device, ofDevice(readings, earlier.getOrDefault(device, List.of()))));
        PowerLog unnamed = requireNonNullElse(logs.remove(""), PowerLog.EMPTY);
        List<PowerLog> devices = logs.values().stream()
                .filter(log -> log.kw().knownUntil().isPresent())
                .sorted(Comparator.comparingInt(log -> log.kw().stepSeconds()))
                .toList();
        if (devices.isEmpty()) {
            return flagged(unnamed, day);
        }
        PowerLog sum = DeviceSum.of(devices, NO_FILE, UNDERSTOOD);
        if (Stream.concat(Stream.of(sum), devices.stream())
                .allMatch(named -> unnamed.kw().differsFrom(named.kw()))) {
            notes.accept(
                    NoticeKind.LOGGERS_CLASH.of(
                            "unnamed",
                            "readings with and without a device overlap, and only those with one are counted; give every logger a device"));
        }
        int expected = Math.max(
                Feed.of(day, List.of()).devicesAtOnce(),
                Feed.of(before, List.of()).devicesAtOnce());
        return flagged(PowerLog.merge(List.of(unnamed, markIncomplete(sum, devices, expected))), day);
    }

    private static Map<String, List<Reading>> byDevice(List<Reading> readings) {
        return readings.stream()
                .filter(reading -> reading.kind() != Reading.Kind.CURTAILMENT)
                .collect(Collectors.groupingBy(Reading::device));
    }

    /** So that nothing is learned from it. In the last hour, a device may only be a little later than the others. */
    private PowerLog markIncomplete(PowerLog sum, List<PowerLog> devices, int expected) {
        Series kw = sum.kw();
        double[] marks = sum.spread().onto(kw.origin(), kw.stepSeconds(), kw.values().length);
        int[] incomplete = DeviceSum.incomplete(devices, expected, kw);
        Arrays.stream(incomplete).forEach(i -> marks[i] = Math.max(1, marks[i]));
        long settled = kw.knownUntil().orElseThrow().getEpochSecond() - HOUR;
        int[] lasting = Column.rows(incomplete, i -> kw.epochSecond(i) < settled);
        if (Column.sum(lasting, i -> kw.values()[i]) * kw.stepSeconds() / HOUR > 0.005 * Spans.hourSum(kw)) {
            judge.doubt(
                    Judge.Doubt.PARTIAL, kw.epochSecond(lasting[0]), kw.epochSecond(lasting[lasting.length - 1] + 1));
        }
        return new PowerLog(kw, sum.curtailed(), kw.map(i -> marks[i]), sum.daily(), sum.understood());
    }

    /** A flag without a length holds until its device's next, or for an hour. */
    private static PowerLog flagged(PowerLog log, List<Reading> day) {
        List<Reading> flags = day.stream()
                .filter(reading -> reading.kind() == Reading.Kind.CURTAILMENT)
                .toList();
        Series kw = log.kw();
        if (flags.isEmpty() || kw.values().length == 0) {
            return log;
        }
        double[] curtailed = log.curtailed().onto(kw.origin(), kw.stepSeconds(), kw.values().length);
        Map<String, Long> next = new HashMap<>();
        for (int at = flags.size() - 1; at >= 0; at--) {
            Reading flag = flags.get(at);
            long from = flag.epochSecond(),
                    following = requireNonNullElse(next.put(flag.device(), from), Long.MAX_VALUE);
            Series held =
                    kw.overlapping(from, flag.seconds() > 0 ? flag.endSecond() : Math.min(following, from + HOUR));
            int first = (int) ((held.origin() - kw.origin()) / kw.stepSeconds());
            Arrays.fill(curtailed, first, first + (flag.value() > 0 ? held.values().length : 0), 1);
        }
        return new PowerLog(kw, kw.map(i -> curtailed[i]), log.spread(), log.daily(), log.understood());
    }

    private PowerLog ofDevice(List<Reading> day, List<Reading> before) {
        NavigableMap<Reading, List<Reading>> sorts = withCorrections(day).stream()
                .collect(Collectors.groupingBy(reading -> reading, () -> new TreeMap<>(SORT), Collectors.toList()));
        List<PowerLog> logs = new ArrayList<>();
        sorts.forEach((first, sort) -> {
            List<Reading> context = before.stream()
                    .filter(earlier -> SORT.compare(earlier, first) == 0 && earlier.epochSecond() < first.epochSecond())
                    .toList();
            List<Reading> all = Stream.concat(context.stream(), sort.stream()).toList();
            logs.add(
                    first.kind() == Reading.Kind.COUNTER
                            ? ofCounter(all, context.size())
                            : ofPower(all, context.size()));
        });
        return PowerLog.merge(logs);
    }

    /** A few samples over a file each correct the row that they fall in, however far apart they are. */
    private List<Reading> withCorrections(List<Reading> day) {
        Predicate<Reading> overFile =
                reading -> reading.isPower() && reading.seconds() == 0 && reading.epochSecond() < filesEnd;
        long[] times = times(day.stream().filter(overFile).toList());
        LongUnaryOperator row = second -> second - Math.floorMod(second - filesEnd, usualStep);
        boolean corrections = times.length <= mostCorrections
                && Arrays.stream(times).map(row).distinct().count() == times.length;
        return day.stream()
                .map(reading -> corrections && overFile.test(reading)
                        ? new Reading(
                                row.applyAsLong(reading.epochSecond()), reading.value(), usualStep, reading.kind())
                        : reading)
                .sorted(Comparator.comparingLong(Reading::epochSecond))
                .toList();
    }

    private boolean isOnUsualStep(long[] times) {
        return Arrays.stream(times).allMatch(time -> time % usualStep == 0);
    }

    private static boolean isEven(long[] times) {
        Cadence cadence = Cadence.of(times);
        return times.length > 1
                && cadence.regular()
                && cadence.seconds() <= HOUR
                && times[times.length - 1] - times[0] == (times.length - 1L) * cadence.seconds();
    }

    private static long[] times(List<Reading> readings) {
        return readings.stream().mapToLong(Reading::epochSecond).toArray();
    }

    /** From the last row of the day before that was believed then and still is, now that the day's own are known. */
    private PowerLog ofCounter(List<Reading> all, int firstOwn) {
        long[] times = times(all);
        Cadence cadence = Cadence.of(Arrays.copyOfRange(times, Math.max(0, firstOwn - 1), times.length));
        CounterRises rises = new CounterRises(times, Column.of(all, Reading::value), cadence.patience(), judge);
        CounterRises before = new CounterRises(
                Arrays.copyOf(times, firstOwn),
                Column.of(firstOwn, row -> all.get(row).value()),
                cadence.patience(),
                judge.from(Long.MAX_VALUE));
        Set<Integer> believedBefore = new HashSet<>(Column.list(before.size(), before::row));
        int first = IntStream.range(0, rises.size())
                .filter(index -> believedBefore.contains(rises.row(index)))
                .max()
                .orElse(0);
        Intervals intervals =
                new Intervals(NO_FILE, Arrays.copyOfRange(times, rises.row(first), times.length), cadence);
        Intervals.Grid spread = intervals.grid();
        Series kw = Counter.power(rises, first, times, intervals, spread);
        return PowerLog.of(kw, Series.EMPTY, spread.series(), cadence.seconds() == Cadence.DAY, UNDERSTOOD);
    }

    /** Intervals of one length, or samples. A sample joins the last one of the day before, if that is near. */
    private PowerLog ofPower(List<Reading> all, int firstOwn) {
        Reading first = all.get(firstOwn);
        boolean joins = firstOwn > 0
                && first.seconds() == 0
                && first.epochSecond() - all.get(firstOwn - 1).epochSecond() <= HOUR;
        int from = joins ? firstOwn - 1 : firstOwn;
        double[] kw = Arrays.copyOfRange(judge.power(times(all), Column.of(all, Reading::value)), from, all.size());
        List<Reading> readings = all.subList(from, all.size());
        long[] times = times(readings);
        Cadence cadence = first.seconds() > 0
                ? new Cadence(first.seconds(), true, Math.floorMod(times[0], first.seconds()))
                : times.length < LEAST_FOR_CADENCE && !isEven(times) && isOnUsualStep(times)
                        ? new Cadence(usualStep, true, 0)
                        : Cadence.of(times);
        Intervals intervals = new Intervals(NO_FILE, times, cadence);
        ReadOptions.Label label = cadence.regular() ? ReadOptions.Label.START : ReadOptions.Label.INSTANT;
        Function<double[], Series> means = column ->
                first.seconds() > 0 ? intervals.ofLength(column, first.seconds()) : intervals.means(column, label);
        Series curtailed = means.apply(Column.of(readings, one -> one.kind() == Reading.Kind.CURTAILED ? 1 : 0));
        return PowerLog.of(means.apply(kw), curtailed, Series.EMPTY, first.kind() == Reading.Kind.DAILY, UNDERSTOOD);
    }
}
