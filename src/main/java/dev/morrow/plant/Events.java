package dev.morrow.plant;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The outages and curtailment that have been declared for one plant. */
public record Events(List<Event> all) {
    public static final Events NONE = new Events(List.of());
    private static final int MOST_TOLD = 5;
    /** A cloud's edge can lift the power this far above that of a clear sky. */
    private static final double MOST_OF_CLEAR_SKY = 1.2;

    private static final double NEAR_LIMIT = 0.9;

    /** Without what was declared or withdrawn later, and with every version that there had been. */
    public Events until(Instant instant) {
        return new Events(all.stream()
                .filter(event -> event.declared() == null || !event.declared().isAfter(instant))
                .map(event -> event.withdrawn() != null && event.withdrawn().isAfter(instant)
                        ? event.withdrawnAt(null)
                        : event)
                .toList());
    }

    /** Those that stood then, in the order of their starts. Of several with one id, the last to be declared counts. */
    public Events knownAt(Instant instant) {
        Function<Event, Instant> declared = event -> requireNonNullElse(event.declared(), Instant.MIN);
        Map<String, Event> latest = new TreeMap<>();
        until(instant).all.stream()
                .filter(event -> event.withdrawn() == null)
                .sorted(Comparator.comparing(declared))
                .forEach(event -> latest.put(event.id(), event));
        return new Events(latest.values().stream()
                .sorted(Comparator.comparing(Event::start))
                .toList());
    }

    /** The same, as if each had always been known. */
    public Events settledAt(Instant instant) {
        return new Events(knownAt(instant).all.stream()
                .map(event -> event.declaredAt(null))
                .toList());
    }

    /** Those that start earlier. */
    public Events before(Instant instant) {
        return new Events(
                all.stream().filter(event -> event.start().isBefore(instant)).toList());
    }

    /** The maintenance and faults that stand. */
    public List<Event> outages() {
        return knownAt(Instant.MAX).all.stream()
                .filter(event -> event.cause().lowers() == Power.AVAILABLE)
                .toList();
    }

    /** Those of one cause that stand. */
    public Events of(Event.Cause cause) {
        return new Events(knownAt(Instant.MAX).all.stream()
                .filter(event -> event.cause() == cause)
                .toList());
    }

    /** What they and a standing limit leave of some power, in quarter hours. */
    public double[] leave(Timeline quarters, double[] powerKw, double limitKw) {
        Forecast free = Forecast.join(quarters, List.of());
        System.arraycopy(powerKw, 0, free.powerKw(), 0, powerKw.length);
        return new Restraint(during(quarters).all, limitKw, free, Series.EMPTY).powerKw();
    }

    /** Those that touch any of the days. */
    public Events during(Timeline days) {
        return new Events(all.stream()
                .filter(event -> event.overlaps(days.origin(), days.epochSecond(days.size())))
                .toList());
    }

    /**
     * The intervals whose readings may have been held back. Under a limit, that is wherever a clear sky would reach it: to keep
     * just the readings that stayed below would be to keep the dull ones.
     */
    public BitSet explain(Timeline intervals, double[] meteredKw, Supplier<double[]> clearSkyKw) {
        BitSet held = new BitSet();
        List<Event> near = during(intervals).knownAt(Instant.MAX).all;
        double[] clear = near.isEmpty() ? meteredKw : clearSkyKw.get();
        for (Event event : near) {
            long first = Math.max(
                    0,
                    (event.startSecond() - intervals.origin())
                            / intervals.step().seconds());
            for (int i = (int) first; i < intervals.size() && intervals.epochSecond(i) < event.endSecond(); i++) {
                if (event.share() < 1
                        ? clear[i] > 0 || meteredKw[i] > 0
                        : MOST_OF_CLEAR_SKY * clear[i] > event.mostKw() || meteredKw[i] > NEAR_LIMIT * event.mostKw()) {
                    held.set(i);
                }
            }
        }
        return held;
    }

    /**
     * A forecast of the healthy plant, less the outages.
     *
     * @param meteredKw known where the forecast holds a reading, which no event changes
     */
    public Forecast available(Forecast healthy, Series meteredKw) {
        return new Restraint(lowering(Power.AVAILABLE, healthy), Double.POSITIVE_INFINITY, healthy, meteredKw)
                .forecast();
    }

    /** A forecast of available power, capped by curtailment and the export limit. */
    public Forecast deliverable(Forecast available, Plant plant, Series meteredKw) {
        double export = requireNonNullElse(plant.exportLimitKw(), Double.POSITIVE_INFINITY);
        return new Restraint(lowering(Power.DELIVERABLE, available), export, available, meteredKw).forecast();
    }

    private List<Event> lowering(Power power, Forecast forecast) {
        return during(forecast.timeline()).all.stream()
                .filter(event -> event.cause().lowers() == power)
                .toList();
    }

    /** About those whose declaration is dated later than now, as a slip between zones may leave it. */
    public List<Notice> pending(Instant now, ZoneId zone) {
        return all.stream()
                .filter(event -> event.withdrawn() == null
                        && event.declared() != null
                        && event.declared().isAfter(now))
                .limit(MOST_TOLD)
                .map(event -> event.pending(zone))
                .toList();
    }

    public List<Notice> notices(ZoneId zone) {
        Stream<Notice> more = all.size() > MOST_TOLD
                ? Stream.of(NoticeKind.EVENT.of("more events that are allowed for: " + (all.size() - MOST_TOLD)))
                : Stream.empty();
        return Stream.concat(all.stream().limit(MOST_TOLD).map(event -> event.notice(zone)), more)
                .toList();
    }
}
