package dev.morrow.plant;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Helps with a mistyped word. */
public final class Spelling {
    private Spelling() {}

    /** Names the nearest known word if one is near, and lists them all otherwise. */
    public static String advice(String typed, List<String> known) {
        return nearest(typed, known)
                .map(word -> "Write " + word + " if that was meant")
                .orElse("Use one of: " + String.join(", ", known));
    }

    public static Optional<String> nearest(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(word -> Math.abs(word.length() - lower.length()) <= 3)
                .min(Comparator.comparingInt((String word) -> distance(lower, word.toLowerCase(Locale.ROOT)))
                        .thenComparing(Comparator.naturalOrder()))
                .filter(word -> distance(lower, word.toLowerCase(Locale.ROOT)) <= Math.min(3, (word.length() + 2) / 3));
    }

    /** The constant whose name, in lower case and with hyphens, is the text. */
    public static <E extends Enum<E>> E choice(String what, String text, E[] choices) {
        List<String> names = Arrays.stream(choices).map(Spelling::name).toList();
        int found = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (found < 0) {
            throw new BadInputException("the " + what + " " + BadInputException.quote(text)
                    + " is unknown. Use one of: " + String.join(", ", names) + ".");
        }
        return choices[found];
    }

    public static String name(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Levenshtein's. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    /** A list of names, written with spaces between them. */
    public static List<String> words(String names) {
        return List.of(names.split(" ", -1));
    }
}
