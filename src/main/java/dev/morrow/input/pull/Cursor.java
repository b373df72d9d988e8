package dev.morrow.input.pull;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import dev.morrow.store.Precedence;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far pulling has come.
 *
 * @param source a hash of what is pulled, so that a change starts it afresh
 * @param trouble why the last attempt failed; null if it did not
 * @param heard the sensors that have given anything
 * @param brought what these settings have stored
 * @param stale what earlier settings stored, until the pull has caught up and so replaced it
 * @param reach null until every sensor has given a reading
 */
record Cursor(
        String source,
        Instant until,
        boolean anyFound,
        @Nullable String trouble,
        Set<String> heard,
        Brought brought,
        Brought stale,
        @Nullable Reach reach) {
    /** A longer pause between pulls may have been a leap of the clock. */
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    /** The last reading of the sensor that lags most, as of the last pull that got an answer. */
    record Reach(Instant lastReading, Instant pulledAt) {}

    /**
     * Whose readings were stored.
     *
     * @param flaggedBy the sensor of curtailment; empty for none
     * @param sensors by their places in the list
     */
    record Brought(SortedSet<String> devices, String flaggedBy, List<String> sensors) {
        static final Brought NOTHING = new Brought(new TreeSet<>(), "", List.of());

        Brought {
            sensors = requireNonNullElse(sensors, List.of());
        }

        Brought and(Brought later) {
            return new Brought(
                    union(devices, later.devices),
                    later.flaggedBy.isEmpty() ? flaggedBy : later.flaggedBy,
                    later.devices.isEmpty() ? sensors : later.sensors);
        }

        /** Whether that place has neither the same sensor as before, nor just a new name for it. */
        boolean isReassigned(int place, List<String> now) {
            return place < sensors.size()
                    && !sensors.get(place).equals(now.get(place))
                    && (now.contains(sensors.get(place)) || sensors.contains(now.get(place)));
        }
    }

    Cursor { // Format 2 knew one sensor alone.
        heard = requireNonNullElse(heard, Set.of());
        brought = requireNonNullElse(brought, new Brought(new TreeSet<>(Set.of("")), "", List.of()));
        stale = requireNonNullElse(stale, Brought.NOTHING);
    }

    /** The last one if its settings are the same and have found something; else one that starts at that instant. */
    static Cursor resumed(Optional<Cursor> last, PullSpec spec, Instant start) {
        String source = Digest.brief(Json.bytes(
                spec.sensors().size() > 1
                        ? List.of(spec.settings(), spec.tags(), spec.sensors())
                        : List.of(spec.settings(), spec.tags())));
        Brought stale = last.map(old -> old.stale.and(old.brought)).orElse(Brought.NOTHING);
        return last.filter(old -> old.source.equals(source) && old.anyFound)
                .orElse(new Cursor(source, start, false, null, Set.of(), Brought.NOTHING, stale, null));
    }

    Cursor at(Instant instant) {
        return new Cursor(source, instant, anyFound, null, heard, brought, stale, reach);
    }

    /** A clock that was ahead has taken the time that had yet to come for a silence, so after a leap that is asked about again. */
    Cursor rewoundAfterLeap(Instant now) {
        return reach == null || Precedence.isWithin(LONGEST_PAUSE, reach.pulledAt, now)
                ? this
                : at(Collections.min(List.of(until, reach.lastReading)));
    }

    Cursor after(Set<String> sensors, Set<String> devices, Optional<Instant> lastReading, PullSpec spec, Instant now) {
        return new Cursor(
                source,
                until,
                anyFound || !devices.isEmpty(),
                null,
                union(heard, sensors),
                brought.and(new Brought(new TreeSet<>(devices), spec.get("curtailed"), spec.sensors())),
                stale,
                lastReading
                        .or(() -> Optional.ofNullable(reach).map(Reach::lastReading))
                        .map(last -> new Reach(last, now))
                        .orElse(null));
    }

    /** Once it has caught up, or has failed to. */
    Cursor ended(@Nullable String why) {
        return new Cursor(source, until, anyFound, why, heard, brought, why == null ? Brought.NOTHING : stale, reach);
    }

    /**
     * Whether earlier settings stored it, and these would not.
     *
     * @param heardFrom the first second that each sensor has just spoken of. A source may have forgotten older flags, so those stay
     */
    boolean isStale(Reading reading, PullSpec spec, Map<String, Long> heardFrom) {
        if (reading.kind() == Reading.Kind.CURTAILMENT) {
            String flaggedBy = spec.get("curtailed");
            return !stale.flaggedBy.isEmpty()
                    && !stale.flaggedBy.equals(flaggedBy)
                    && (flaggedBy.isEmpty()
                            || reading.epochSecond() >= heardFrom.getOrDefault(flaggedBy, Long.MAX_VALUE));
        }
        List<String> listed = spec.sensors().size() > 1 ? spec.sensors() : List.of();
        String device = reading.device();
        boolean reassigned = IntStream.range(0, listed.size())
                .anyMatch(at -> device.endsWith(Adapter.place(at)) && stale.isReassigned(at, listed));
        boolean gone = !brought.devices.contains(device)
                && IntStream.range(0, listed.size()).noneMatch(at -> device.equals(Adapter.place(at)));
        return stale.devices.contains(device) && (reassigned || gone);
    }

    /** Those of a list, or of curtailment, that have never given anything. */
    List<String> unheard(PullSpec spec) {
        return Stream.concat(
                        spec.sensors().size() > 1 ? spec.sensors().stream() : Stream.empty(),
                        Stream.of(spec.get("curtailed")))
                .filter(sensor -> !sensor.isEmpty() && !heard.contains(sensor))
                .toList();
    }

    private static SortedSet<String> union(Collection<String> some, Collection<String> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toCollection(TreeSet::new));
    }
}
