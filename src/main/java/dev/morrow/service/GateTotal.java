package dev.morrow.service;

import dev.morrow.market.Position;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Power;
import dev.morrow.portfolio.Total;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One day's total of the plants' day-ahead forecasts, as it is kept for good.
 *
 * @param gate the last of the plants' gates
 * @param available null if no plant has a whole forecast of the day; likewise deliverable
 * @param missing why each plant is not in those
 * @param position for the schedule
 * @param renamed the name that a plant now has, by the one that it had then
 */
public record GateTotal(
        Instant gate,
        @Nullable Total available,
        @Nullable Total deliverable,
        SortedMap<String, String> missing,
        Position position,
        Map<String, String> renamed) {
    public @Nullable Total total(Power power) {
        return power == Power.AVAILABLE ? available : deliverable;
    }

    /** Those that are in the total, as they are now called. */
    public List<String> plants() {
        return available == null
                ? List.of()
                : available.plants().stream().map(this::nowCalled).toList();
    }

    /** Those that are in it, and those that it misses. */
    public Stream<String> named() {
        return Stream.concat(plants().stream(), missing.keySet().stream().map(this::nowCalled));
    }

    private String nowCalled(String plant) {
        return renamed.getOrDefault(plant, plant);
    }

    GateTotal rename(String from, String to) {
        Map<String, String> names = new TreeMap<>(renamed);
        Stream.concat(available == null ? Stream.empty() : available.plants().stream(), missing.keySet().stream())
                .filter(plant -> nowCalled(plant).equals(from))
                .forEach(plant -> names.put(plant, to));
        return new GateTotal(gate, available, deliverable, missing, position, names);
    }

    GateTotal warning(List<Notice> notices) {
        return new GateTotal(
                gate,
                available == null ? null : available.warning(notices),
                deliverable == null ? null : deliverable.warning(notices),
                missing,
                position.warning(notices),
                renamed);
    }
}
