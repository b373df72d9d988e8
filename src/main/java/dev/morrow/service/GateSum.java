package dev.morrow.service;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.market.Offer;
import dev.morrow.market.Pool;
import dev.morrow.market.Shortfall;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Power;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Misses;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.portfolio.Total;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adds up one day's {@link GateTotal}. */
final class GateSum {
    private final Timeline quarters;
    private final Instant now;
    private final Map<Power, Portfolio> totals = new EnumMap<>(Power.class);
    private final Pool pool;
    private final SortedMap<String, String> missing = new TreeMap<>();
    private final Set<String> late = new TreeSet<>(), stopped = new TreeSet<>(), unread = new TreeSet<>();
    private @Nullable Instant gate;

    /** @param days null if not even the plant's place is known */
    record Part(PlantStatus status, @Nullable GateDays days, List<Misses> misses) {}

    GateSum(String name, Timeline quarters, Instant now) {
        this.now = now;
        this.quarters = quarters;
        pool = new Pool(name, quarters);
        for (Power power : Power.values()) {
            totals.put(power, new Portfolio(name, quarters.zone(), quarters.first(), quarters.end(), quarters.first()));
        }
    }

    void add(Part part) {
        String name = part.status.name();
        GateDays days = part.days;
        if (days == null) {
            leaveOut(name, "its plant.yaml cannot be read");
            pool.lack(name, "its plant.yaml cannot be read");
            return;
        }
        gate = gate == null || days.lastGate().isAfter(gate) ? days.lastGate() : gate;
        Offer offer = days.offer();
        pool.add(offer, part.misses);
        List<Shortfall> lacking = offer.shortfalls(quarters);
        if (days.stood().isEmpty() || !lacking.isEmpty()) {
            leaveOut(
                    name,
                    lacking.stream()
                            .map(one -> "it has no forecast " + one.gap().span(quarters.zone()) + ": " + one.reason())
                            .findFirst()
                            .orElse(days.reason(quarters.first())));
            return;
        }
        totals.forEach((power, total) -> total.add(days.contribution(power).orElseThrow(), part.misses));
        if (days.says(NoticeKind.MADE_AFTER_GATE)) {
            late.add(name);
        }
        if (days.says(NoticeKind.EVENTS_UNREAD)) {
            unread.add(name);
        }
        if ((days.isStale() && days.lastGate().isBefore(now))
                || part.status
                        .stoppage()
                        .map(Notice::since)
                        .filter(days.lastGate()::isAfter)
                        .isPresent()) {
            stopped.add(name);
        }
    }

    private void leaveOut(String plant, String reason) {
        missing.put(plant, reason);
        totals.values().forEach(total -> total.leaveOut(plant, reason));
    }

    GateTotal total() {
        Instant last = requireNonNullElse(gate, quarters.instant(0));
        Function<Power, Optional<Total>> total = power -> Optional.ofNullable(totals.get(power))
                .filter(sum -> !sum.isEmpty())
                .map(sum -> sum.total(Collections.min(List.of(last, now))));
        Optional<Total> available = total.apply(Power.AVAILABLE);
        List<Notice> old = available
                .map(found -> Notice.alerts(found.issued().forecast().warnings()))
                .orElse(List.of());
        List<Notice> said = new ArrayList<>();
        if (!late.isEmpty()) {
            said.add(
                    NoticeKind.MADE_AFTER_GATE.of(
                            "no forecast of " + Portfolio.named(late)
                                    + " stood at the gate, so it was made afterwards, from the data that is dated before it, and without the events that were first seen since"));
        }
        if (!unread.isEmpty()) {
            said.add(NoticeKind.EVENTS_UNREAD.of("the events.csv of " + Portfolio.named(unread)
                    + " is not read, so no outage or curtailment in it is allowed for"));
        }
        if (!stopped.isEmpty()) {
            said.add(NoticeKind.RUN_FAILED.of("the runs of " + Portfolio.named(stopped)
                    + " had stopped before the gate, so the last good forecast counts"));
        }
        return new GateTotal(
                        last,
                        available.orElse(null),
                        total.apply(Power.DELIVERABLE).orElse(null),
                        missing,
                        pool.position().warning(old),
                        Map.of())
                .warning(said);
    }
}
