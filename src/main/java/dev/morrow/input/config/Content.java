package dev.morrow.input.config;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a data file in a plant folder holds, which its name tells: {@code power.csv}, or any file in {@code power/}. */
public enum Content {
    POWER,
    WEATHER,
    MEASURED,
    /** Second opinions: {@code sources/NAME.csv}, or any file in {@code sources/NAME/}. */
    SOURCES;

    private static final Pattern ENDING =
            Pattern.compile("\\.(csv|tsv|txt|json|xlsx)(\\.gz)?", Pattern.CASE_INSENSITIVE);

    public static Optional<Content> of(String path) {
        for (Content content : values()) {
            if (content.holds(path)) {
                return Optional.of(content);
            }
        }
        return Optional.empty();
    }

    public boolean holds(String path) {
        int end = name().length();
        if (!path.regionMatches(true, 0, name(), 0, end)) {
            return false;
        }
        return path.startsWith("/", end)
                ? !isClutter(path)
                : this != SOURCES && ENDING.matcher(path.substring(end)).matches();
    }

    /** Hidden files, lock files, editors' backups, and what file managers leave. */
    private static boolean isClutter(String path) {
        return path.contains("/.")
                || path.contains("/~")
                || path.endsWith("/")
                || path.endsWith("~")
                || path.endsWith("/Thumbs.db")
                || path.endsWith("/desktop.ini");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
