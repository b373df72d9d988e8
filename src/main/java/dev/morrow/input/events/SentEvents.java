package dev.morrow.input.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.Times;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Event;
import dev.morrow.plant.Spelling;
import dev.morrow.store.Json;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request that declares events: one as JSON, a list of them, or a table like {@code events.csv}.
 *
 * @param single whether it was one by itself
 */
public record SentEvents(List<Event> events, boolean single) {

    /** With the id and source that an answer has, so that it can be sent back. */
    record Sent(
            @Nullable String id,
            @Nullable String source,
            @Nullable String start,
            @Nullable String end,
            @Nullable String cause,
            @Nullable Double limitKw,
            @Nullable Double availablePct,
            @Nullable String declared) {
        Event in(ZoneId zone) {
            if (start == null || cause == null) {
                throw new BadInputException("an event needs a start and a cause. Give both.");
            }
            Function<@Nullable String, Optional<Instant>> time = text -> Optional.ofNullable(text)
                    .filter(given -> !given.isBlank())
                    .map(given -> Times.instantOrDate(given, zone));
            return new Event(
                    Times.instantOrDate(start, zone),
                    time.apply(end).orElse(null),
                    Spelling.choice("cause", cause, Event.Cause.values()),
                    limitKw,
                    EventsFile.percent(availablePct),
                    time.apply(declared).orElse(null));
        }
    }

    record Several(@Nullable List<@Nullable Sent> events) {}

    public static SentEvents read(byte[] body, ZoneId zone) {
        String text = new String(body, UTF_8).strip();
        Optional<Sent> alone = Json.parse(text, Sent.class);
        if (alone.isPresent()) {
            return new SentEvents(List.of(alone.get().in(zone)), true);
        }
        Optional<List<Event>> events;
        if (text.startsWith("{") || text.startsWith("[")) {
            events = Json.parse(text.startsWith("[") ? "{\"events\":" + text + "}" : text, Several.class)
                    .map(Several::events)
                    .filter(all -> !all.contains(null))
                    .map(all -> all.stream()
                            .map(one -> requireNonNull(one).in(zone))
                            .toList());
        } else {
            events = EventsFile.read(InputFile.of("the body", body), zone);
        }
        return events.filter(found -> !found.isEmpty())
                .map(found -> new SentEvents(found, false))
                .orElseThrow(() -> new BadInputException(
                        "Send an event such as {\"start\": \"2025-06-30T08:00\", \"end\": \"2025-06-30T14:00\", \"cause\": \"maintenance\", \"available_pct\": 50},"
                                + " or a list or table of them. Its keys can be "
                                + String.join(", ", EventsFile.COLUMNS) + "."));
    }
}
