package dev.morrow.input.config;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a data file in a plant folder holds, which its name tells: {@code power.csv}, or any file in {@code power/}. */
public enum Content {
    POWER,
    WEATHER,
    MEASURED,
    /** Second opinions: {@code sources/NAME.csv}, or any file in {@code sources/NAME/}. */
    SOURCES;

    private static final Pattern PATH = Pattern.compile(
            "(power|weather|measured|sources(?=/))(\\.(csv|tsv|txt|json|xlsx)(\\.gz)?|/.*[^/])",
            Pattern.CASE_INSENSITIVE);

    /** Hidden files, and the lock files and backups of editors. */
    private static final Pattern CLUTTER = Pattern.compile(".*(/[.~].*|~|/Thumbs\\.db|/desktop\\.ini)");

    public static Optional<Content> of(String path) {
        Matcher matcher = PATH.matcher(path);
        return matcher.matches() && !CLUTTER.matcher(path).matches()
                ? Optional.of(valueOf(matcher.group(1).toUpperCase(Locale.ROOT)))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
