package dev.morrow.history;

import static java.util.Objects.requireNonNull;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.PlantData;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.config.Content;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.Recut;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.Instant;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's inputs as they are now. It reads only those that are new, or have changed since they were recorded. */
final class Inventory {
    private static final int MOST_WARNINGS = 10;

    private final Map<String, Entry> recorded;
    private final SortedMap<String, HistoryInput> inputs = new TreeMap<>();
    private final SortedMap<String, HistoryInput.Parsed> parsed = new TreeMap<>();

    private final List<Notice> warnings = new ArrayList<>();

    /**
     * What is remembered of an input that has been read.
     *
     * @param months a hash of its part of each month
     */
    record Entry(String stamp, List<Notice> notes, @Nullable PowerSummary power, Map<YearMonth, String> months) {}

    Inventory(Map<String, Entry> recorded) {
        this.recorded = recorded;
    }

    void add(List<HistoryInput> more) {
        more.forEach(input -> inputs.put(input.name(), input));
        read(more.stream()
                .filter(input -> !isRecorded(input))
                .map(HistoryInput::name)
                .toList());
    }

    private boolean isRecorded(HistoryInput input) {
        Entry entry = recorded.get(input.name());
        return entry != null && entry.stamp.equals(input.stamp().stamp());
    }

    /** Reads the named inputs, unless it has. */
    void read(Collection<String> names) {
        List<HistoryInput> unread = names.stream()
                .filter(name -> !parsed.containsKey(name))
                .map(name -> requireNonNull(inputs.get(name)))
                .toList();
        Iterator<HistoryInput.Parsed> results = unread.isEmpty()
                ? Collections.emptyIterator()
                : HistoryInput.read(unread).iterator();
        unread.forEach(input -> parsed.put(input.name(), results.next()));
    }

    /** Those that were read just now, by name. */
    Map<String, HistoryInput.Parsed> parsed() {
        return parsed;
    }

    /** An entry for each input, given the months of those that were read just now. */
    SortedMap<String, Entry> entries(Function<String, Map<YearMonth, String>> months) {
        SortedMap<String, Entry> entries = new TreeMap<>();
        inputs.forEach((name, input) -> {
            HistoryInput.Parsed fresh = parsed.get(name);
            entries.put(
                    name,
                    fresh == null
                            ? requireNonNull(recorded.get(name))
                            : new Entry(input.stamp().stamp(), fresh.notes(), fresh.power(), months.apply(name)));
        });
        return entries;
    }

    List<PowerSummary> power() {
        return each(fresh -> Optional.ofNullable(fresh.power()), entry -> Optional.ofNullable(entry.power))
                .flatMap(Optional::stream)
                .toList();
    }

    private <T> Stream<T> each(Function<HistoryInput.Parsed, T> ofFresh, Function<Entry, T> ofRecorded) {
        return inputs.keySet().stream()
                .map(name -> parsed.containsKey(name)
                        ? ofFresh.apply(parsed.get(name))
                        : ofRecorded.apply(requireNonNull(recorded.get(name))));
    }

    private @Nullable Instant weatherSavedAt() {
        return inputs.values().stream()
                .filter(input -> input.content() == Content.WEATHER)
                .flatMap(input -> Stream.ofNullable(input.stamp().savedAt()))
                .map(saved -> saved.truncatedTo(ChronoUnit.SECONDS))
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** @param parts by the name of their input, of which a history in months has several */
    PlantData assemble(String place, PlantSpec spec, SortedMap<String, List<Part>> parts) {
        LongFunction<PowerLog> cut = second -> PowerLog.merge(parts.entrySet().stream()
                .flatMap(input -> endedBy(input.getKey(), input.getValue(), second))
                .toList());
        return PlantData.of(
                place, spec, parts.values().stream().flatMap(List::stream).toList(), cut, weatherSavedAt(), warnings());
    }

    /** An input whose later rows have shaped its earlier intervals is read again, and cut before it is gridded. */
    private Stream<PowerLog> endedBy(String name, List<Part> parts, long second) {
        PowerSummary summary =
                parsed.containsKey(name) ? parsed.get(name).power() : requireNonNull(recorded.get(name)).power;
        Instant needed = summary == null ? null : summary.recutBefore();
        if (summary != null
                && needed != null
                && second < needed.getEpochSecond()
                && summary.from().getEpochSecond() < second) {
            read(List.of(name));
            Recut recut = requireNonNull(parsed.get(name)).recut();
            if (recut != null) {
                return Stream.of(recut.endedBy().apply(second));
            }
        }
        return parts.stream().map(part -> part.power().endedBy(second));
    }

    void warn(List<Notice> more) {
        warnings.addAll(more);
    }

    private List<Notice> warnings() {
        List<Notice> notes =
                Notice.merged(each(HistoryInput.Parsed::notes, Entry::notes).toList());
        int more = notes.size() - MOST_WARNINGS;
        Notice rest = NoticeKind.INPUT_DOUBTFUL.of("and " + more + " more warnings about files");
        return Notice.merged(
                more > 0
                        ? List.of(warnings, notes.subList(0, MOST_WARNINGS), List.of(rest))
                        : List.of(warnings, notes));
    }
}
