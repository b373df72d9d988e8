package dev.morrow.input.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.Feed;
import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.config.Content;
import dev.morrow.input.reader.Judge;
import dev.morrow.input.reader.Limits;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.Recut;
import dev.morrow.input.reader.SentGrid;
import dev.morrow.input.reader.Unit;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.store.Digest;
import dev.morrow.store.FileStamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The days of a {@link ReadingLog} as inputs of a history. They come after the plant's files, and so win where both have a value.
 *
 * @param files what the plant's power files hold
 */
public record SentDays(ReadingLog log, List<PowerSummary> files) {
    private static final String NAME = "sent ";

    /** Over a longer silence, a counter's rise says too little to be worth spreading. */
    private static final int LONGEST_GAP_DAYS = 31;

    /** Two values that are overwritten may well be corrections. */
    private static final int LEAST_REPLACED = 3;

    private static final int LEAST_ALTERNATING = 24;

    public static boolean isOne(String input) {
        return input.startsWith(NAME);
    }

    public List<HistoryInput> inputs() {
        Optional<PowerSummary> latest = files.stream().max(Comparator.comparing(PowerSummary::until));
        int usualStep = latest.map(PowerSummary::stepSeconds).orElse(Step.HOUR.seconds());
        long filesEnd = latest.map(file -> file.until().getEpochSecond()).orElse(0L);
        NavigableMap<LocalDate, String> stamps = log.stamps();
        List<HistoryInput> days = new ArrayList<>();
        stamps.forEach((day, own) -> {
            Optional<LocalDate> before =
                    Optional.ofNullable(stamps.lowerKey(day)).filter(day.minusDays(LONGEST_GAP_DAYS)::isBefore);
            // Held to the days around, so that a file which grows has only the newest days read again.
            long end = Math.max(
                    start(day.minusDays(2)).getEpochSecond(),
                    Math.min(filesEnd, start(day.plusDays(3)).getEpochSecond()));
            String stamp =
                    Digest.brief((own + before.map(stamps::get).orElse("") + usualStep + " " + end).getBytes(UTF_8));
            days.add(new HistoryInput(
                    NAME + day, Content.POWER, FileStamp.of(stamp), () -> parse(day, before, usualStep, end)));
        });
        return days;
    }

    private Instant start(LocalDate day) {
        return day.atStartOfDay(log.plant().timezone()).toInstant();
    }

    /** A day that cannot be used must not fail every run. */
    private HistoryInput.Parsed parse(LocalDate day, Optional<LocalDate> before, int usualStep, long filesEnd) {
        DayOfReadings stored = log.read(day);
        List<Reading> readings = stored.readings();
        List<Reading> earlier = before.map(last -> log.read(last).readings()).orElse(List.of());
        Judge judge = Judge.of(log.plant())
                .from(readings.isEmpty() ? 0 : readings.get(0).epochSecond());
        List<Notice> notes = new ArrayList<>();
        PowerLog power = new SentGrid(judge, usualStep, filesEnd).of(readings, earlier, notes::add);
        Recut recut = new Recut(
                Instant.ofEpochSecond(
                        readings.stream().mapToLong(Reading::endSecond).max().orElse(0)),
                second -> {
                    List<Reading> over = readings.stream()
                            .filter(reading -> reading.endSecond() <= second)
                            .toList();
                    return new SentGrid(judge.from(Long.MAX_VALUE), usualStep, filesEnd)
                            .of(over, earlier, note -> {})
                            .endedBy(second);
                });
        PowerSummary summary =
                PowerSummary.of(log.locate(day), Unit.KW, power.kw(), recut, Feed.of(readings, stored.arrivals()));
        boolean wrongUnit =
                summary.peakKw() > Limits.MOST_KW_PER_KWP * log.plant().kwp();
        if (wrongUnit) {
            notes.add(NoticeKind.WRONG_SCALE.of(
                    "sent",
                    "they reach " + Decimals.of(summary.highestKw())
                            + " kW, and are left out; send them again in the right unit"));
        }
        if (stored.incomplete()) {
            notes.add(NoticeKind.ENERGY_UNCERTAIN.of(
                    "damaged", "some are damaged in the store, and left out; send them again"));
        }
        clash(stored).ifPresent(notes::add);
        String prefix = "the readings sent for " + day + ": ";
        List<Notice> told = Stream.concat(
                        notes.stream().map(note -> note.during(start(day), start(day.plusDays(1)))),
                        judge.notices().stream())
                .map(note -> note.saying(prefix + note.text()))
                .toList();
        return wrongUnit || Series.known(power.kw().values()) == 0
                ? new HistoryInput.Parsed(Part.EMPTY, told)
                : new HistoryInput.Parsed(Part.ofPower(power), told, summary, recut);
    }

    /** Two loggers that name no device overwrite each other if their times are the same, and take turns if they are not. */
    private static Optional<Notice> clash(DayOfReadings day) {
        List<Reading> producing = day.readings().stream()
                .filter(reading ->
                        reading.device().isEmpty() && reading.value() > 0 && reading.kind() != Reading.Kind.CURTAILMENT)
                .toList();
        String advice = "; if two loggers send to this plant, give each a device, or they are not added up";
        if (day.replaced() >= Math.max(LEAST_REPLACED, producing.size() / 50)) {
            return Optional.of(
                    NoticeKind.LOGGERS_CLASH.of(day.replaced() + " were overwritten by other values" + advice));
        }
        Collection<List<Reading>> sorts = producing.stream()
                .filter(reading -> reading.seconds() == 0)
                .collect(Collectors.partitioningBy(Reading::isPower))
                .values();
        boolean takeTurns = sorts.stream()
                .anyMatch(sort -> zigzags(Column.of(sort, Reading::value), 0.03)
                        || zigzags(
                                Column.of(
                                        Math.max(0, sort.size() - 1),
                                        row -> (double) (sort.get(row + 1).epochSecond()
                                                - sort.get(row).epochSecond())),
                                0.5));
        return takeTurns
                ? Optional.of(NoticeKind.LOGGERS_CLASH.of("they look like two series that take turns" + advice))
                : Optional.empty();
    }

    /** Whether nearly every value stands out from both its neighbours by that share of itself. In noise, two in three do at most. */
    private static boolean zigzags(double[] values, double share) {
        int turns = Column.count(values.length - 2, row -> {
            double before = values[row + 1] - values[row], after = values[row + 1] - values[row + 2];
            return before * after > 0 && Math.min(Math.abs(before), Math.abs(after)) > share * values[row + 1];
        });
        return values.length >= LEAST_ALTERNATING && turns > 0.9 * (values.length - 2);
    }
}
