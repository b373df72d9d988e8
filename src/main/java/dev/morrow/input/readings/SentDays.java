package dev.morrow.input.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.config.Content;
import dev.morrow.input.reader.Feed;
import dev.morrow.input.reader.Judge;
import dev.morrow.input.reader.Limits;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.Recut;
import dev.morrow.input.reader.SentGrid;
import dev.morrow.input.reader.SentLight;
import dev.morrow.input.reader.Unit;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.solar.Sun;
import dev.morrow.store.Digest;
import dev.morrow.store.FileStamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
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

    private static final int MOST_CORRECTIONS = 11;

    /** The release of that format took six for a logger's, and its days come back as they did. */
    private static final int MOST_CORRECTIONS_IN_FORMAT_2 = 5;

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
            NavigableMap<LocalDate, String> before = stamps.subMap(day.minusDays(LONGEST_GAP_DAYS), false, day, false);
            // Held to the days around, so that a file which grows has only the newest days read again.
            long near = Math.max(
                    start(day.minusDays(2)).getEpochSecond(),
                    Math.min(filesEnd, start(day.plusDays(3)).getEpochSecond()));
            long end = near - Math.floorMod(near - filesEnd, usualStep);
            String stamp = Digest.brief(
                    (own + (before.isEmpty() ? "" : before.lastEntry().getValue()) + usualStep + " " + end)
                            .getBytes(UTF_8));
            days.add(new HistoryInput(
                    NAME + day,
                    Content.POWER,
                    FileStamp.of(stamp),
                    () -> parse(day, before.descendingKeySet(), usualStep, end)));
        });
        return days;
    }

    private Instant start(LocalDate day) {
        return day.atStartOfDay(log.plant().timezone()).toInstant();
    }

    /** A day that cannot be used must not fail every run. */
    private HistoryInput.Parsed parse(LocalDate day, Set<LocalDate> before, int usualStep, long filesEnd) {
        DayOfReadings stored = log.read(day);
        List<Reading> readings = ofPower(stored);
        List<WeatherLayer> light = SentLight.layers(stored.readings());
        List<Reading> earlier = context(before);
        int mostCorrections = stored.arrivals().isEmpty() ? MOST_CORRECTIONS_IN_FORMAT_2 : MOST_CORRECTIONS;
        Judge judge = Judge.of(log.plant())
                .from(readings.isEmpty() ? 0 : readings.get(0).epochSecond());
        List<Notice> notes = new ArrayList<>();
        PowerLog power = new SentGrid(judge, usualStep, filesEnd, mostCorrections).of(readings, earlier, notes::add);
        Recut recut = new Recut(
                Instant.ofEpochSecond(
                        readings.stream().mapToLong(Reading::endSecond).max().orElse(0)),
                second -> {
                    List<Reading> over = readings.stream()
                            .filter(reading -> reading.endSecond() <= second)
                            .toList();
                    return new SentGrid(judge.from(Long.MAX_VALUE), usualStep, filesEnd, mostCorrections)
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
        if (stored.incomplete() && lacksDaylight(day, power.kw())) {
            notes.add(NoticeKind.ENERGY_UNCERTAIN.of(
                    "damaged", "some are damaged in the store, and left out; send them again if you have not"));
        }
        LoggerClash.in(stored).ifPresent(notes::add);
        String prefix = "the readings sent for " + day + ": ";
        List<Notice> told = Stream.concat(
                        notes.stream().map(note -> note.during(start(day), start(day.plusDays(1)))),
                        judge.notices().stream())
                .map(note -> note.saying(prefix + note.text()))
                .toList();
        return wrongUnit || Series.known(power.kw().values()) == 0
                ? new HistoryInput.Parsed(Part.EMPTY.withMeasured(light), told)
                : new HistoryInput.Parsed(Part.ofPower(power).withMeasured(light), told, summary, recut);
    }

    private static List<Reading> ofPower(DayOfReadings day) {
        return day.readings().stream().filter(reading -> !reading.isLight()).toList();
    }

    /** The day before, and the counters of as many more as it takes to find one that does not read 0 throughout. */
    private List<Reading> context(Set<LocalDate> newestFirst) {
        List<Reading> context = new ArrayList<>();
        Set<String> asleep = null;
        for (Iterator<LocalDate> days = newestFirst.iterator();
                days.hasNext() && (asleep == null || !asleep.isEmpty()); ) {
            Set<String> wanted = asleep;
            List<Reading> day = ofPower(log.read(days.next())).stream()
                    .filter(reading -> wanted == null
                            || (reading.kind() == Reading.Kind.COUNTER && wanted.contains(reading.device())))
                    .toList();
            long next = context.isEmpty() ? Long.MAX_VALUE : context.get(0).epochSecond();
            context.addAll(
                    0,
                    day.stream().filter(reading -> reading.epochSecond() < next).toList());
            Map<String, Double> highest = day.stream()
                    .filter(reading -> reading.kind() == Reading.Kind.COUNTER)
                    .collect(Collectors.toMap(Reading::device, Reading::value, Math::max));
            highest.values().removeIf(kwh -> kwh > 0);
            asleep = highest.keySet();
        }
        return context;
    }

    private boolean lacksDaylight(LocalDate day, Series kw) {
        return LongStream.iterate(
                        start(day).getEpochSecond(),
                        second -> second < start(day.plusDays(1)).getEpochSecond(),
                        second -> second + Step.QUARTER.seconds())
                .anyMatch(second -> Double.isNaN(kw.at(second))
                        && !Sun.isDown(
                                second + Step.QUARTER.seconds() / 2,
                                log.plant().latitude(),
                                log.plant().longitude()));
    }
}
