package dev.morrow.input.pull;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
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
 */
record Cursor(
        String source,
        Instant until,
        boolean anyFound,
        @Nullable String trouble,
        Set<String> heard,
        Brought brought,
        Brought stale) {
    /**
     * Whose readings were stored.
     *
     * @param flaggedBy the sensor of curtailment; empty for none
     */
    record Brought(SortedSet<String> devices, String flaggedBy) {
        static final Brought NOTHING = new Brought(new TreeSet<>(), "");

        Brought and(Collection<String> more, String flags) {
            return new Brought(union(devices, more), flags.isEmpty() ? flaggedBy : flags);
        }
    }

    Cursor { // Format 2 knew one sensor alone.
        heard = requireNonNullElse(heard, Set.of());
        brought = requireNonNullElse(brought, Brought.NOTHING.and(Set.of(""), ""));
        stale = requireNonNullElse(stale, Brought.NOTHING);
    }

    /** The last one if its settings are the same and have found something; else one that starts at that instant. */
    static Cursor resumed(Optional<Cursor> last, PullSpec spec, Instant start) {
        String source = Digest.brief(Json.bytes(
                spec.sensors().size() > 1
                        ? List.of(spec.settings(), spec.tags(), spec.sensors())
                        : List.of(spec.settings(), spec.tags())));
        Brought stale = last.map(old -> old.stale.and(old.brought.devices, old.brought.flaggedBy))
                .orElse(Brought.NOTHING);
        return last.filter(old -> old.source.equals(source) && old.anyFound)
                .orElse(new Cursor(source, start, false, null, Set.of(), Brought.NOTHING, stale));
    }

    Cursor at(Instant instant) {
        return new Cursor(source, instant, anyFound, null, heard, brought, stale);
    }

    Cursor after(Set<String> sensors, Set<String> devices, PullSpec spec) {
        return new Cursor(
                source,
                until,
                anyFound || !devices.isEmpty(),
                null,
                union(heard, sensors),
                brought.and(devices, spec.get("curtailed")),
                stale);
    }

    /** Once it has caught up, or has failed to. */
    Cursor ended(@Nullable String why) {
        return new Cursor(source, until, anyFound, why, heard, brought, why == null ? Brought.NOTHING : stale);
    }

    /** Whether earlier settings stored it, and these would not. */
    boolean isStale(Reading reading, PullSpec spec) {
        return reading.kind() == Reading.Kind.CURTAILMENT
                ? !stale.flaggedBy.isEmpty() && !stale.flaggedBy.equals(spec.get("curtailed"))
                : stale.devices.contains(reading.device())
                        && !brought.devices.contains(reading.device())
                        && IntStream.range(
                                        0,
                                        spec.sensors().size() > 1
                                                ? spec.sensors().size()
                                                : 0)
                                .noneMatch(at -> reading.device().equals(Adapter.place(at)));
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
