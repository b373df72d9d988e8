package dev.morrow.input.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Groups of words that tell what a column holds. The words themselves are in {@code words.txt}. */
enum Words {
    PRODUCTION,
    EXPORT,
    GRID,
    LOAD,
    OTHER,
    LIGHT,
    QUARTER,
    OUTPUT,
    ENERGY,
    PART,
    COUNTER,
    DEVICE,
    STATUS,
    UNIT,
    TIME,
    START,
    END,
    HOUR,
    ISSUE,
    DURATION,
    TOTAL,
    UNFIT;

    private static final Map<Words, List<String>> ENTRIES = load();

    boolean includes(String word) {
        return ENTRIES.getOrDefault(this, List.of()).stream()
                .anyMatch(entry -> entry.startsWith("*") ? word.contains(entry.substring(1)) : word.equals(entry));
    }

    /** Whether a cell's text has one of them. */
    boolean occursIn(String text) {
        return Heading.of(0, List.of(text)).mentions(this);
    }

    private static Map<Words, List<String>> load() {
        Map<Words, List<String>> entries = new EnumMap<>(Words.class);
        try (InputStream in = requireNonNull(Words.class.getResourceAsStream("/dev/morrow/input/words.txt"))) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(":? +", -1)))
                    .forEach(line -> entries.computeIfAbsent(
                                    valueOf(line.get(0).toUpperCase(Locale.ROOT)), unused -> new ArrayList<>())
                            .addAll(line.subList(1, line.size())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }
}
