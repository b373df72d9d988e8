package dev.morrow.input.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.Background;
import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.config.Content;
import dev.morrow.input.reader.Limits;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.Recut;
import dev.morrow.input.reader.Unit;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.FileStamp;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plant's pushed and pulled readings, in a document for each day. Writers add to them by compare-and-swap. */
public final class ReadingLog {
    private static final Pattern DAY = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)\\.json");

    /** Over a longer silence, a counter's rise says too little to be worth spreading. */
    private static final int LONGEST_GAP_DAYS = 31;

    /** An export of years has thousands of days, and a request to S3 is mostly waiting. */
    private static final int WRITERS = 16;

    private final Documents documents;
    private final Plant plant;

    public ReadingLog(Store store, Plant plant) {
        this.documents = new Documents(store);
        this.plant = plant;
    }

    public static String folder(String plant) {
        return "readings/" + plant + "/";
    }

    /** Returns, once all are durable, how many were new or had another value. */
    public int add(List<Reading> readings) {
        List<Map.Entry<LocalDate, List<Reading>>> days = List.copyOf(readings.stream()
                .collect(Collectors.groupingBy(
                        reading -> LocalDate.ofInstant(Instant.ofEpochSecond(reading.epochSecond()), plant.timezone())))
                .entrySet());
        List<Background<Integer>> writers = Column.list(
                Math.min(WRITERS, days.size()),
                writer -> Background.start(() -> IntStream.iterate(
                                writer, day -> day < days.size(), day -> day + WRITERS)
                        .map(day -> add(days.get(day).getKey(), days.get(day).getValue()))
                        .sum()));
        return writers.stream().mapToInt(Background::get).sum();
    }

    private int add(LocalDate day, List<Reading> more) {
        int[] changed = {0};
        documents.amend(key(day), before -> {
            List<Reading> earlier = before.map(DayOfReadings::readings).orElse(List.of());
            List<Reading> all = DayOfReadings.merge(earlier, more);
            Set<Reading> known = new HashSet<>(earlier);
            // A write whose answer was lost shows up as no change on the next attempt.
            changed[0] = Math.max(changed[0], (int)
                    all.stream().filter(reading -> !known.contains(reading)).count());
            return before.filter(unused -> all.equals(earlier)).orElseGet(() -> DayOfReadings.of(all));
        });
        return changed[0];
    }

    /**
     * An input for each day. They come after the plant's files, and so win where both have a value.
     *
     * @param usualStep seconds between the rows of those files
     */
    public List<HistoryInput> inputs(int usualStep) {
        NavigableMap<LocalDate, String> stamps = new TreeMap<>();
        for (Store.Listed listed : documents.store().listing(folder(plant.name()))) {
            Matcher name =
                    DAY.matcher(listed.key().substring(folder(plant.name()).length()));
            if (name.matches()) {
                stamps.put(LocalDate.parse(name.group(1)), listed.stamp());
            }
        }
        List<HistoryInput> days = new ArrayList<>();
        stamps.forEach((day, own) -> {
            Optional<LocalDate> before =
                    Optional.ofNullable(stamps.lowerKey(day)).filter(day.minusDays(LONGEST_GAP_DAYS)::isBefore);
            String stamp = Digest.brief((own + before.map(stamps::get).orElse("") + usualStep).getBytes(UTF_8));
            days.add(new HistoryInput(
                    "sent " + day, Content.POWER, FileStamp.of(stamp), () -> parse(day, before, usualStep)));
        });
        return days;
    }

    /** Nobody can delete a pushed reading, so a day that cannot be used must not fail every run. */
    private HistoryInput.Parsed parse(LocalDate day, Optional<LocalDate> before, int usualStep) {
        String name = "the readings sent for " + day;
        Optional<DayOfReadings> stored = documents.findIntact(key(day));
        if (stored.isEmpty()) {
            return HistoryInput.Parsed.without(
                    NoticeKind.INPUT_UNUSED.of(day, name + " are damaged, and left out; send them again"));
        }
        List<Reading> readings = stored.get().readings();
        List<Reading> earlier = before.flatMap(last -> documents.findIntact(key(last)))
                .map(DayOfReadings::readings)
                .orElse(List.of());
        PowerLog power = DayOfReadings.power(readings, earlier, usualStep);
        ToLongFunction<Reading> end = reading -> reading.epochSecond() + reading.seconds();
        long last = readings.stream().mapToLong(end).max().orElse(0);
        Recut recut = new Recut(Instant.ofEpochSecond(last), second -> {
            Stream<Reading> over = readings.stream().filter(reading -> end.applyAsLong(reading) <= second);
            return DayOfReadings.power(over.toList(), earlier, usualStep).endedBy(second);
        });
        PowerSummary summary = PowerSummary.of(documents.store().locate(key(day).path()), Unit.KW, power.kw(), recut);
        return summary.peakKw() > Limits.MOST_KW_PER_KWP * plant.kwp()
                ? HistoryInput.Parsed.without(NoticeKind.WRONG_SCALE.of(
                        day,
                        name + " reach " + Decimals.of(summary.highestKw())
                                + " kW, and are left out; send them again in the right unit"))
                : new HistoryInput.Parsed(
                        Part.ofPower(power), List.of(), Series.known(power.kw().values()) == 0 ? null : summary, recut);
    }

    private Key<DayOfReadings> key(LocalDate day) {
        String remedy = "Restore it from a backup, or send the day again";
        return Key.of(folder(plant.name()) + day + ".json", "day of readings", DayOfReadings.class, remedy);
    }
}
