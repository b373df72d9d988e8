package dev.morrow.input.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Event;
import dev.morrow.plant.Events;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events that a service has heard of, through its API or from a plant's file, and when it heard. So it can tell what it knew
 * at a gate, whatever has been declared, backdated or withdrawn since.
 */
public record EventLog(Documents documents, String plant) {
    /** Of those that were sent, of those in the file, and of the withdrawn ones that are remembered. */
    private static final int MOST_EVENTS = 10_000;

    private static final Duration LOSS_TOLD = Duration.ofDays(1);

    /** An event, which is filed if it comes from {@code events.csv}. */
    public record Entry(
            Event event,
            boolean filed,
            Instant seenAt,
            @Nullable Instant withdrawnAt) {
        boolean stands() {
            return withdrawnAt == null;
        }

        /** Unless it says when it was declared, that was when it was first seen. */
        public Event dated(Instant now) {
            return event.declaredAt(requireNonNullElse(event.declared(), Collections.min(List.of(seenAt, now))))
                    .withdrawnAt(withdrawnAt == null ? null : Collections.min(List.of(withdrawnAt, now)));
        }

        /** As known from when it was seen at the earliest, so that dating it back changes no gate. */
        public Event asHeard(Instant now) {
            Event dated = dated(now);
            return dated.declaredAt(Collections.max(
                            List.of(requireNonNull(dated.declared()), Collections.min(List.of(seenAt, now)))))
                    .withdrawnAt(dated.withdrawn());
        }

        Entry withdrawn(Instant now) {
            return new Entry(event, filed, seenAt, now);
        }

        /** Without the stamps of a clock that was ahead. */
        Entry notAfter(Instant now) {
            return new Entry(
                    event,
                    filed,
                    Precedence.isFromFuture(seenAt, now) ? now : seenAt,
                    withdrawnAt != null && Precedence.isFromFuture(withdrawnAt, now) ? now : withdrawnAt);
        }
    }

    /** All entries. It has {@code lostAt} if it was begun again after it was damaged. */
    public record Content(List<Entry> entries, @Nullable Instant lostAt) {
        public static final Content EMPTY = new Content(List.of(), null);

        public List<Entry> standing() {
            return entries.stream().filter(Entry::stands).toList();
        }

        /** Each with the times of its declaration and withdrawal. */
        public Events events(Instant now) {
            return new Events(entries.stream().map(entry -> entry.dated(now)).toList());
        }

        /** What was known then; empty if the record of that is lost. */
        public Optional<Events> knownAt(Instant instant) {
            Stream<Event> stood = entries.stream().map(entry -> entry.asHeard(Instant.MAX));
            return lostAt != null && lostAt.isAfter(instant)
                    ? Optional.empty()
                    : Optional.of(new Events(stood.toList()).knownAt(instant));
        }
    }

    public EventLog(Store store, String plant) {
        this(new Documents(store), plant);
    }

    /** Refuses a damaged one. */
    public Content read() {
        return documents.find(key()).orElse(Content.EMPTY);
    }

    /** Empty if there is none, or if it is damaged. */
    public Optional<Content> find() {
        return documents.findIntact(key());
    }

    /** Takes note of what the plant's file now lists. A plant that has never had an event gets no log. */
    public Content sync(List<Event> ofFile, Instant now) {
        if (ofFile.isEmpty() && documents.store().read(key().path()).isEmpty()) {
            return Content.EMPTY;
        }
        Set<Event> listed = Set.copyOf(ofFile);
        return change(now, entry -> entry.filed && !listed.contains(entry.event), ofFile, true);
    }

    /** Each takes the place of any that was sent with its id. */
    public Content declare(List<Event> events, Instant now) {
        Map<String, Event> byId = new LinkedHashMap<>();
        events.forEach(event -> byId.put(event.id(), event));
        return change(
                now,
                entry -> !entry.filed && !entry.event.equals(byId.getOrDefault(entry.event.id(), entry.event)),
                List.copyOf(byId.values()),
                false);
    }

    public void withdraw(String id, Instant now) {
        change(now, entry -> !entry.filed && entry.event.id().equals(id), List.of(), false);
    }

    /** Takes over what the plant was told under another name. */
    public void adopt(Content other) {
        Set<Event> filed =
                other.standing().stream().filter(Entry::filed).map(Entry::event).collect(Collectors.toSet());
        documents.amend(
                key(),
                stored -> stored.map(own -> {
                            // Under both names it has read the same file.
                            Stream<Entry> newer = own.entries.stream()
                                    .filter(entry -> !(entry.filed && entry.stands() && filed.contains(entry.event)));
                            return new Content(
                                    Stream.concat(other.entries.stream(), newer)
                                            .distinct()
                                            .toList(),
                                    own.lostAt);
                        })
                        .orElse(other));
    }

    private Content change(Instant now, Predicate<Entry> withdrawn, List<Event> added, boolean filed) {
        Content none = documents.isDamaged(key()) ? new Content(List.of(), now) : Content.EMPTY;
        return documents.amend(key(), stored -> {
            Content before = stored.orElse(none);
            List<Entry> entries = new ArrayList<>(before.entries.stream()
                    .map(entry -> entry.stands() && withdrawn.test(entry) ? entry.withdrawn(now) : entry.notAfter(now))
                    .toList());
            Set<Event> known = new HashSet<>();
            entries.stream()
                    .filter(entry -> entry.stands() && entry.filed == filed)
                    .forEach(entry -> known.add(entry.event));
            added.stream().filter(known::add).forEach(event -> entries.add(new Entry(event, filed, now, null)));
            if (known.size() > MOST_EVENTS) {
                throw new BadInputException(
                        plant + " would have more than " + MOST_EVENTS + " events. Join or remove old ones.");
            }
            Set<Entry> forgotten = entries.stream()
                    .filter(entry -> !entry.stands())
                    .sorted(Comparator.comparing(Entry::seenAt).reversed())
                    .skip(MOST_EVENTS)
                    .collect(Collectors.toSet());
            entries.removeIf(forgotten::contains);
            return new Content(entries, before.lostAt);
        });
    }

    /** Once a clock is known to have been ahead, a loss that it found is dated from now. */
    public void redateLoss(Instant now) {
        find().filter(found -> found.lostAt != null && found.lostAt.isAfter(now))
                .ifPresent(found -> documents.amend(key(), stored -> new Content(stored.orElse(found).entries, now)));
    }

    /** For a day after the log has been begun again. */
    public List<Notice> damage(Instant now) {
        return find().map(Content::lostAt).filter(lost -> now.isBefore(lost.plus(LOSS_TOLD))).stream()
                .map(lost -> NoticeKind.STORE_DAMAGED.of(
                        "events",
                        "the events that were sent were damaged, and are set aside beside "
                                + documents.store().locate(key().path()) + "; declare them again"))
                .toList();
    }

    private Key<Content> key() {
        return Key.of(
                "events/" + plant + "/log.json",
                "log of events",
                Content.class,
                "Restore it from a backup, or start a run and declare them again");
    }
}
