package dev.morrow.portfolio;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the plants of a total lack. Every forecast ends somewhere, which is worth telling only if others go on. */
final class Gaps {
    private final List<Gap> holes = new ArrayList<>();
    private final List<Gap> ends = new ArrayList<>();
    private long furthest = Long.MIN_VALUE;

    void add(Contribution part, Timeline quarters) {
        long reach = part.reach();
        furthest = Math.max(furthest, reach);
        Map<Boolean, List<Gap>> byEnd = part.gaps(quarters).stream()
                .collect(Collectors.partitioningBy(gap -> gap.start().getEpochSecond() >= reach));
        holes.addAll(requireNonNull(byEnd.get(false)));
        requireNonNull(byEnd.get(true)).stream()
                .reduce((first, next) -> new Gap(first.plant(), first.start(), next.end()))
                .ifPresent(ends::add);
    }

    List<Gap> holes() {
        return List.copyOf(holes);
    }

    List<Gap> earlyEnds() {
        return ends.stream()
                .filter(gap -> gap.start().getEpochSecond() < furthest)
                .toList();
    }
}
