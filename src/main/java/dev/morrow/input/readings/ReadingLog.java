package dev.morrow.input.readings;

import static java.util.Objects.requireNonNull;

import dev.morrow.input.Background;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Reading;
import dev.morrow.store.CachingStore;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's pushed and pulled readings, in a document for each day. Writers add to them by compare-and-swap. */
public final class ReadingLog {
    private static final Pattern DAY = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(\\.tail)?\\.json");

    /** An export of years has thousands of days, and a request to S3 is mostly waiting. */
    private static final int WRITERS = 16;

    /** A day with more readings gets a tail, which holds as many. */
    private static final int FEW = 120;

    private static final String REMEDY = "Restore it from a backup, or send the day again";

    private final Documents documents;
    private final Plant plant;
    private final @Nullable ZoneId assumedZone;

    /** For a pull, whose times always name their zone. */
    public ReadingLog(Store store, Plant plant) {
        this(store, plant, null);
    }

    public ReadingLog(Store store, PlantSpec spec) {
        this(store, spec.plant(), spec.power().options().zone());
    }

    private ReadingLog(Store store, Plant plant, @Nullable ZoneId assumedZone) {
        this.documents = new Documents(store);
        this.plant = plant;
        this.assumedZone = assumedZone;
    }

    public static String folder(String plant) {
        return "readings/" + plant + "/";
    }

    Plant plant() {
        return plant;
    }

    /** Returns, once all are durable, how many were new or had another value. */
    public int addPushed(List<Reading> readings, Instant now) {
        return add(readings, true, any -> false, now);
    }

    /** The same, but what has been withdrawn stays so, and the stale readings of their days make way. */
    public int addPulled(List<Reading> readings, Predicate<Reading> stale, Instant now) {
        return add(readings, false, stale, now);
    }

    private int add(List<Reading> readings, boolean pushed, Predicate<Reading> stale, Instant now) {
        Map<LocalDate, List<Reading>> days = readings.stream()
                .collect(Collectors.groupingBy(
                        reading -> date(Instant.ofEpochSecond(reading.epochSecond())),
                        TreeMap::new,
                        Collectors.toList()));
        return sum(List.copyOf(days.keySet()), day -> {
            List<Reading> more = requireNonNull(days.get(day));
            if (pushed && day.isBefore(date(now))) {
                correct(day.plusDays(1), more);
            }
            return add(day, more, pushed, stale, now);
        });
    }

    private int add(LocalDate day, List<Reading> more, boolean pushed, Predicate<Reading> stale, Instant now) {
        Documents once = new Documents(new CachingStore(documents.store()));
        Tail tail = once.findIntact(tailKey(plant.name(), day)).orElse(Tail.NONE);
        DayOfReadings known = read(once, plant.name(), day, assumedZone);
        DayOfReadings after = known.without(stale).with(more, pushed);
        int changed = after.countNewSince(known);
        if (changed == 0 && after.readings().size() == known.readings().size()) {
            return 0;
        }
        // A sensor that goes on must not hide the silence of a logger.
        boolean arrives = !more.stream().allMatch(Reading::isLight);
        long takenIn = once.findIntact(key(plant.name(), day))
                .map(DayOfReadings.Stored::takenIn)
                .orElse(0L);
        if (pushed
                && known.readings().size() > FEW
                && tail.from(takenIn).size() + more.size() <= FEW
                && (!arrives || known.hasArrivalInHourOf(now))
                && !once.isDamaged(tailKey(plant.name(), day))) {
            once.amend(
                    tailKey(plant.name(), day),
                    before -> before.orElse(Tail.NONE).with(more, takenIn));
        } else {
            change(once, plant.name(), day, assumedZone, before -> {
                DayOfReadings added = before.without(stale).with(more, pushed);
                return arrives ? added.arrivedAt(now) : added;
            });
        }
        return changed;
    }

    /** Under an earlier time zone, the day after may have come to hold some of the same times, and it is read last. */
    private void correct(LocalDate day, List<Reading> more) {
        Set<Reading> places = new TreeSet<>(DayOfReadings.PLACE);
        places.addAll(read(day).readings());
        List<Reading> corrections = more.stream().filter(places::contains).toList();
        if (!corrections.isEmpty()) {
            change(documents, plant.name(), day, assumedZone, before -> before.with(corrections, true));
        }
    }

    /**
     * Sets aside the readings from one instant up to another, and says how many they were.
     *
     * @param device null for all, and empty for those that name none
     */
    public int withdraw(Instant from, Instant to, @Nullable String device) {
        Predicate<Reading> unwanted = reading -> reading.epochSecond() >= from.getEpochSecond()
                && reading.epochSecond() < to.getEpochSecond()
                && (device == null || device.equals(reading.device()));
        // Two zones differ by up to 26 hours, and a reading is filed under the one that the plant then had.
        return sum(
                List.copyOf(stamps().subMap(date(from).minusDays(2), true, date(to).plusDays(2), true)
                        .keySet()),
                day -> {
                    int count =
                            (int) read(day).readings().stream().filter(unwanted).count();
                    if (count > 0) {
                        change(documents, plant.name(), day, assumedZone, before -> before.withdrawing(unwanted));
                    }
                    return count;
                });
    }

    /** Moves every day that can be read to another plant, under whatever that has of the same day. */
    public static void move(Store store, String from, String to) {
        Documents documents = new Documents(store);
        sum(List.copyOf(stamps(store, from).keySet()), day -> {
            DayOfReadings older = read(documents, from, day, null);
            change(documents, to, day, null, newer -> newer.over(older));
            List<Key<?>> keys = List.of(tailKey(from, day), key(from, day));
            keys.forEach(documents::setAsideIfDamaged);
            // A day without its tail lacks only what is in its new place already.
            keys.forEach(key -> store.delete(key.path()));
            return 0;
        });
    }

    private static int sum(List<LocalDate> days, ToIntFunction<LocalDate> work) {
        int writers = Math.min(WRITERS, (days.size() + 3) / 4);
        IntUnaryOperator share = writer -> IntStream.iterate(writer, day -> day < days.size(), day -> day + writers)
                .map(day -> work.applyAsInt(days.get(day)))
                .sum();
        return writers <= 1
                ? days.stream().mapToInt(work).sum()
                : Column.list(writers, writer -> Background.start(() -> share.applyAsInt(writer))).stream()
                        .mapToInt(Background::get)
                        .sum();
    }

    DayOfReadings read(LocalDate day) {
        return read(documents, plant.name(), day, assumedZone);
    }

    /** The tail comes first: whatever leaves it meanwhile is in the day by then. */
    private static DayOfReadings read(Documents documents, String plant, LocalDate day, @Nullable ZoneId zone) {
        Documents once = new Documents(new CachingStore(documents.store()));
        Tail tail = once.findIntact(tailKey(plant, day)).orElse(Tail.NONE);
        boolean damaged = once.isDamaged(tailKey(plant, day)) || once.isDamaged(key(plant, day));
        return open(once.findIntact(key(plant, day))).upToDate(tail, zone, damaged);
    }

    private static DayOfReadings open(Optional<DayOfReadings.Stored> stored) {
        return stored.map(DayOfReadings.Stored::open).orElse(DayOfReadings.EMPTY);
    }

    private static void change(
            Documents documents,
            String plant,
            LocalDate day,
            @Nullable ZoneId zone,
            UnaryOperator<DayOfReadings> change) {
        Documents once = new Documents(new CachingStore(documents.store()));
        Tail tail = once.findIntact(tailKey(plant, day)).orElse(Tail.NONE);
        boolean torn = once.isDamaged(tailKey(plant, day)), damaged = torn || once.isDamaged(key(plant, day));
        long takenIn = once.amend(
                        key(plant, day),
                        before -> change.apply(open(before).upToDate(tail, zone, damaged))
                                .stored())
                .takenIn();
        if (torn) {
            once.amend(tailKey(plant, day), before -> before.orElse(Tail.NONE.with(List.of(), takenIn)));
        }
    }

    /** For each day, a text that changes whenever its readings do. */
    NavigableMap<LocalDate, String> stamps() {
        return stamps(documents.store(), plant.name());
    }

    private static NavigableMap<LocalDate, String> stamps(Store store, String plant) {
        NavigableMap<LocalDate, String> stamps = new TreeMap<>();
        for (Store.Listed listed : store.listing(folder(plant))) {
            Matcher name = DAY.matcher(listed.key().substring(folder(plant).length()));
            if (name.matches()) {
                stamps.merge(LocalDate.parse(name.group(1)), listed.stamp(), String::concat);
            }
        }
        return stamps;
    }

    String locate(LocalDate day) {
        return documents.store().locate(key(plant.name(), day).path());
    }

    private LocalDate date(Instant instant) {
        return LocalDate.ofInstant(instant, plant.timezone());
    }

    private static Key<DayOfReadings.Stored> key(String plant, LocalDate day) {
        return Key.of(folder(plant) + day + ".json", "day of readings", DayOfReadings.Stored.class, REMEDY);
    }

    private static Key<Tail> tailKey(String plant, LocalDate day) {
        return Key.of(folder(plant) + day + ".tail.json", "tail of readings", Tail.class, REMEDY);
    }
}
