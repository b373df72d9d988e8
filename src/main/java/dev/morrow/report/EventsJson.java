package dev.morrow.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.events.EventLog;
import dev.morrow.input.events.EventsFile;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Event;
import dev.morrow.plant.Spelling;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A plant's events as the API gives them, in the order of their starts. */
public record EventsJson(List<Entry> events) {
    /**
     * One event.
     *
     * @param source "file" for one of {@code events.csv}, and "api" for one that was sent
     */
    public record Entry(
            String id,
            String start,
            @Nullable String end,
            String cause,
            @Nullable BigDecimal limitKw,
            @Nullable BigDecimal availablePct,
            String declared,
            String source) {}

    public static EventsJson of(List<EventLog.Entry> entries, ZoneId zone, Instant now) {
        Function<Instant, String> stamp = instant -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                instant.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
        return new EventsJson(entries.stream()
                .sorted(Comparator.comparing(entry -> entry.event().start()))
                .map(entry -> {
                    Event event = entry.dated(now);
                    return new Entry(
                            event.id(),
                            stamp.apply(event.start()),
                            event.end() == null ? null : stamp.apply(event.end()),
                            Spelling.name(event.cause()),
                            Decimals.number(event.mostKw()),
                            Decimals.number(requireNonNullElse(event.availablePct(), Double.NaN)),
                            stamp.apply(requireNonNull(event.declared())),
                            entry.filed() ? "file" : "api");
                })
                .toList());
    }

    /** As {@code events.csv}. */
    public String csv() {
        Table table = new Table(EventsFile.COLUMNS.toArray());
        events.forEach(one -> table.add(
                one.start,
                requireNonNullElse(one.end, ""),
                one.cause,
                Decimals.text(one.limitKw),
                Decimals.text(one.availablePct),
                one.declared));
        return table.csv();
    }
}
