package dev.morrow.service;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Contribution;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.store.Documents;
import dev.morrow.store.Store;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The totals that stood at each day's gate, of all plants and of each group. One is added up from the plants' own day-ahead
 * forecasts, and put away for good by the first sweep or request after the last of their gates.
 */
public final class GateTotals {
    /** A service that is running renews every forecast more often. */
    private static final Duration RENEWED = Duration.ofHours(7);

    private static final int AT_ONCE = 64;

    private final Store store;
    private final FrozenTotals frozen;

    private final Fleet fleet;

    /**
     * Whose total it is.
     *
     * @param group null for all plants
     * @param only the plants that the reader may see; empty for all. A total of only some is stored when it is first asked for
     */
    public record Scope(@Nullable String group, List<String> only) {
        public String name() {
            return requireNonNullElse(group, "portfolio");
        }

        boolean covers(String plant) {
            return only.isEmpty() || only.contains(plant);
        }
    }

    private record Member(
            PlantStatus status,
            @Nullable Plant plant,
            @Nullable LocalTime gate) {}

    /** The plants that a scope now has. */
    public final class Members {
        private final Scope scope;
        private final List<Member> all;
        /** Whether the reader may see every plant of the group. */
        private final boolean whole;

        private Members(Scope scope, List<PlantStatus> statuses) {
            List<PlantStatus> ofGroup = fleet.members(statuses, scope.group);
            this.scope = scope;
            this.all = ofGroup.stream()
                    .filter(status -> scope.covers(status.name()))
                    .map(GateTotals.this::member)
                    .toList();
            this.whole = all.size() == ofGroup.size();
        }

        public List<String> names() {
            return all.stream().map(member -> member.status.name()).toList();
        }

        public ZoneId zone() {
            return Portfolio.zone(all.stream().flatMap(member -> Stream.ofNullable(member.plant)));
        }

        /** Until its gate it may change, and says so. Empty if there are no plants, and none was kept. */
        public Optional<GateTotal> on(LocalDate day, Instant now) {
            Optional<GateTotal> shared = frozen.find(new Scope(scope.group, List.of()), day);
            if (shared.filter(total -> total.named().allMatch(scope::covers)).isPresent()) {
                return shared;
            }
            Scope own = whole && shared.isEmpty() ? new Scope(scope.group, List.of()) : scope;
            return (own.only.isEmpty() ? Optional.<GateTotal>empty() : frozen.find(own, day))
                    .or(() -> all.isEmpty() ? Optional.empty() : Optional.of(freeze(own, day, now)));
        }

        private Timeline timeline(LocalDate day) {
            return Timeline.of(zone(), Step.QUARTER, day, day.plusDays(1));
        }

        private boolean isDue(LocalDate day, Instant now) {
            Timeline total = timeline(day);
            return all.stream().anyMatch(member -> member.status.outlook() != null)
                    && all.stream()
                            .allMatch(member -> member.plant == null
                                    || ForecastOrigin.due(
                                                    Contribution.ownDays(member.plant, total)
                                                            .end()
                                                            .minusDays(1),
                                                    member.plant.timezone(),
                                                    member.gate)
                                            .isBefore(now));
        }

        private GateTotal freeze(Scope own, LocalDate day, Instant now) {
            Timeline quarters = timeline(day);
            GateTotal total = add(quarters, now);
            // After a start that came late, a plant's first run may still make up for the day.
            Set<String> awaited = all.stream()
                    .filter(member -> total.missing().containsKey(member.status.name())
                            && quarters.instant(0).isAfter(now)
                            && (total.available() == null || isAboutToRun(member.status, now)))
                    .map(member -> member.status.name())
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!total.gate().isBefore(now)) {
                return total.warning(IssuedForecast.openWarnings(total.gate(), quarters.zone(), now));
            }
            if (!awaited.isEmpty()) {
                return total.warning(List.of(NoticeKind.NOT_FINAL.of(
                        "this total may still change, since it waits for a run of " + Portfolio.named(awaited))));
            }
            try {
                // Anyone may ask for days from before the service began, and those are not worth keeping.
                boolean empty = total.available() == null
                        && quarters.instant(1).plus(Duration.ofDays(2)).isBefore(now);
                return empty ? total : frozen.keep(own, day, total);
            } catch (UncheckedIOException e) {
                return total.warning(
                        List.of(NoticeKind.NOT_STORED.of("this total could not be stored, so it may still change")));
            }
        }

        private GateTotal add(Timeline quarters, Instant now) {
            GateSum sum = new GateSum(scope.name(), quarters, now);
            for (int first = 0; first < all.size(); first += AT_ONCE) {
                Map<String, Member> some = new LinkedHashMap<>();
                all.subList(first, Math.min(all.size(), first + AT_ONCE))
                        .forEach(member -> some.put(member.status.name(), member));
                Fleet.read(List.copyOf(some.keySet()), name -> part(requireNonNull(some.get(name)), quarters, now))
                        .forEach(sum::add);
            }
            return sum.total();
        }
    }

    public GateTotals(Store store, Fleet fleet) {
        this.store = store;
        this.frozen = new FrozenTotals(store);
        this.fleet = fleet;
    }

    public Members of(Scope scope, Instant now) {
        return new Members(scope, fleet.statuses(fleet.names(), now));
    }

    /** Puts away what has fallen due since yesterday. One that is damaged stays as it is, and its readers are told. */
    public void sweep(List<PlantStatus> statuses, Instant now) {
        for (String group : Fleet.groups(statuses)) {
            Members members = new Members(new Scope(group, List.of()), statuses);
            LocalDate today = LocalDate.ofInstant(now, members.zone());
            for (LocalDate day :
                    today.minusDays(1).datesUntil(today.plusDays(2)).toList()) {
                if (members.isDue(day, now)) {
                    Documents.unlessDamaged(() -> members.on(day, now));
                }
            }
        }
    }

    private Member member(PlantStatus status) {
        PlantStatus.Outlook outlook = status.outlook();
        return outlook != null
                ? new Member(status, outlook.plant(), outlook.gate())
                : fleet.spec(status.name())
                        .map(spec ->
                                new Member(status, spec.plant(), spec.settings().issueTime()))
                        .orElse(new Member(status, null, null));
    }

    private GateSum.Part part(Member member, Timeline quarters, Instant now) {
        Plant plant = member.plant;
        return new GateSum.Part(
                member.status,
                plant == null ? null : GateDays.load(store, plant, member.gate, Contribution.ownDays(plant, quarters)),
                Stream.ofNullable(PlantSummary.load(store, member.status.name(), now)
                                .misses())
                        .toList());
    }

    private static boolean isAboutToRun(PlantStatus status, Instant now) {
        PlantStatus.Outlook outlook = status.outlook();
        boolean waiting = status.run(now)
                .filter(run -> run.status() == Runs.Status.WAITING)
                .isPresent();
        return status.stoppage().isEmpty()
                && !waiting
                && (outlook == null || outlook.issuedAt().plus(RENEWED).isBefore(now));
    }
}
