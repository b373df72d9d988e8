package dev.morrow.input.events;

import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.NamedRows;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Event;
import dev.morrow.plant.Spelling;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code events.csv}. */
public final class EventsFile {
    public static final List<String> COLUMNS = Spelling.words("start end cause limit_kw available_pct declared");
    private static final List<String> NEEDED = List.of("start", "end", "cause");

    private EventsFile() {}

    /** Empty for a table that has the name by chance, and is about something else. */
    public static Optional<List<Event>> read(InputFile file, ZoneId zone) {
        NamedRows table;
        try {
            table = NamedRows.read(file, zone, COLUMNS);
        } catch (BadInputException.NoReadings e) {
            return Optional.of(List.of());
        }
        if (Stream.of("cause", "limit_kw", "available_pct").noneMatch(table::has)) {
            return Optional.empty();
        }
        return Optional.of(table.rows(NEEDED, COLUMNS.subList(NEEDED.size(), COLUMNS.size())).stream()
                .map(EventsFile::event)
                .toList());
    }

    private static Event event(NamedRows.Row row) {
        Instant start = row.required("start", row.time("start", Instant.MIN));
        Instant end = row.time("end", start), declared = row.time("declared", Instant.MIN);
        String cause = row.required("cause", row.text("cause"));
        Double limit = row.number("limit_kw"), share = row.number("available_pct");
        return row.placing(() -> new Event(
                start, end, Spelling.choice("cause", cause, Event.Cause.values()), limit, percent(share), declared));
    }

    /** A spreadsheet stores 50 % as 0.5, which would all but stop the plant. */
    static @Nullable Double percent(@Nullable Double given) {
        if (given != null && given > 0 && given <= 1) {
            throw new BadInputException(
                    "available_pct is " + Decimals.of(given) + ", which looks like a fraction. Write "
                            + Decimals.of(100 * given) + " as a plain number if that was meant, or 0 for a full stop.");
        }
        return given;
    }
}
