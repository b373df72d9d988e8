package dev.morrow.service;

import dev.morrow.market.Position;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Power;
import dev.morrow.portfolio.Total;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One day's total of the plants' day-ahead forecasts, as it is kept for good.
 *
 * @param gate the last of the plants' gates
 * @param available null if no plant has a whole forecast of the day; likewise deliverable
 * @param missing why each plant is not in those
 * @param position for the schedule
 */
public record GateTotal(
        Instant gate,
        @Nullable Total available,
        @Nullable Total deliverable,
        SortedMap<String, String> missing,
        Position position) {
    public @Nullable Total total(Power power) {
        return power == Power.AVAILABLE ? available : deliverable;
    }

    /** Those that are in the total. */
    public List<String> plants() {
        return available == null ? List.of() : available.plants();
    }

    /** Those that are in it, and those that it misses. */
    public Stream<String> named() {
        return Stream.concat(plants().stream(), missing.keySet().stream());
    }

    GateTotal warning(List<Notice> notices) {
        return new GateTotal(
                gate,
                available == null ? null : available.warning(notices),
                deliverable == null ? null : deliverable.warning(notices),
                missing,
                position.warning(notices));
    }
}
