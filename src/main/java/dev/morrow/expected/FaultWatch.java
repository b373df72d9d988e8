package dev.morrow.expected;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Column;
import dev.morrow.plant.Levels;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a plant's hours in order, learns the healthy plant, and opens and closes incidents. Nothing that it finds depends
 * on a later hour. It holds the last days back from the reference until they are past suspicion, or a step divides them.
 */
final class FaultWatch {
    private static final int HELD_DAYS = 10;
    private static final int RECENT_DAYS = 3;

    /** No forecast looks further back. */
    private static final int KEPT_DAYS = 180;
    /** From then on the reference learns again, from the readings scaled up, or it would fall behind the seasons. */
    private static final Duration LONG_INCIDENT = Duration.ofDays(28);
    /** In so many days, the healthy plant may drift by a day's scatter. */
    private static final double DRIFT_DAYS = 30;

    private static final double LEAST_LOSS = 0.05;

    private static final double LEAST_RISE = 1.15;
    private static final long LEAST_RISE_SECONDS = 14 * 3600;
    private static final Duration LONGEST_BLIND = Duration.ofDays(10);

    private final List<Reference.Judged> held;
    private final List<Incident> closed;
    private final List<Levels.Level> levels;
    private final List<Levels.Day> vouched;
    private final NavigableMap<Long, Reference.Fit> fits = new TreeMap<>();
    private Reference settled;
    private Reference.Fit fit;
    private @Nullable Incident open;
    private @Nullable Rise rise;
    private @Nullable Source source;
    private SnowSpell snow;
    private long litAt;
    private double madeToday, expectedToday;
    private boolean freezing;

    /** All that it needs to go on from the start of a day. */
    record State(
            Reference settled,
            List<Reference.Judged> held,
            @Nullable Incident open,
            @Nullable Rise rise,
            @Nullable Source source,
            SnowSpell snow,
            long litAt,
            List<Incident> closed,
            Levels levels) {
        static final State START =
                new State(Reference.UNKNOWN, List.of(), null, null, null, SnowSpell.NONE, 0, List.of(), Levels.NONE);
    }

    FaultWatch(State start) {
        settled = start.settled;
        held = new ArrayList<>(start.held);
        open = start.open;
        rise = start.rise;
        litAt = start.litAt;
        source = start.source;
        snow = start.snow;
        closed = new ArrayList<>(start.closed);
        levels = new ArrayList<>(start.levels.found());
        vouched = new ArrayList<>(start.levels.vouched());
        fit = settled.fit();
    }

    State state() {
        return new State(
                settled,
                List.copyOf(held),
                open,
                rise,
                source,
                snow,
                litAt,
                List.copyOf(closed),
                new Levels(
                        List.copyOf(levels),
                        List.copyOf(vouched.subList(Math.max(0, vouched.size() - KEPT_DAYS), vouched.size()))));
    }

    Levels levels() {
        return new Levels(List.copyOf(levels), List.copyOf(vouched));
    }

    List<Incident> incidents() {
        return Stream.concat(
                        closed.stream(),
                        Stream.ofNullable(open).map(incident -> incident.with(lostKwh(held), incident.share())))
                .toList();
    }

    /** Each from its second on. */
    NavigableMap<Long, Reference.Fit> fits() {
        return fits;
    }

    Optional<Rise> dirt() {
        return Optional.ofNullable(rise).filter(Rise::bySensor);
    }

    boolean suspectsSnow() {
        return snow.lies();
    }

    private double share() {
        return open == null ? 1 : open.share();
    }

    void beginDay(LocalDate day, long second) {
        settle(Column.first(
                0,
                held.size(),
                i -> held.get(i).hour().day().plusDays(HELD_DAYS).isAfter(day)));
        if (open != null && second - litAt > LONGEST_BLIND.toSeconds() && lastLevel() < 1) {
            // A repair would go unseen now, so the level is left to the readings alone.
            levels.add(new Levels.Level(second, open.since().getEpochSecond(), 1));
        }
        fit = learnedFrom(held).fit();
        fits.put(second, fit);
        madeToday = expectedToday = 0;
    }

    /** Another source has errors of its own, so all is learned anew. */
    void use(Source other, long second) {
        if (other != source) {
            settle(held.size());
            source = other;
            settled = Reference.UNKNOWN;
            rise = null;
            fit = settled.fit();
            fits.put(second, fit);
        }
    }

    /** @param lit whether the hour that ends at that second had sound light */
    void pass(SnowSpell.Air air, boolean lit, long second) {
        snow = snow.after(air);
        litAt = lit ? second : litAt;
    }

    void see(Hour hour, SnowSpell.Air air) {
        double expected = share() * hour.expected(fit.weights());
        madeToday += hour.made();
        expectedToday += expected;
        if (expected > 0) {
            snow = snow.after(air, hour.light(), hour.made() / expected);
        }
        if (snow.lies()) {
            return;
        }
        held.add(new Reference.Judged(hour, fit));
        StepSearch search = new StepSearch(held, share());
        Optional<StepSearch.Step> repair = open == null ? Optional.empty() : search.repair();
        if (repair.isPresent()) {
            divide(repair.get());
            close(held.get(0).hour().start(), hour.knownAt());
        } else {
            search.down()
                    .or(() ->
                            open == null ? search.up(LEAST_RISE_SECONDS, LEAST_RISE) : search.up(3 * 3600, LEAST_RISE))
                    .ifPresent(step -> take(step, hour.knownAt()));
        }
        if (open != null && fit.isReady() && witness(open.share()).refutesExpected()) {
            acquit(open, steadyShare(hour.day()), hour.knownAt());
        }
        freezing = air.celsius() < 0;
        follow(hour.knownAt());
    }

    private void take(StepSearch.Step step, long now) {
        divide(step);
        Instant since = Instant.ofEpochSecond(held.get(0).hour().start());
        double factor = step.share();
        if (open != null) {
            if (factor
                    > 1
                            - Math.min(
                                    0.2,
                                    Math.max(
                                            LEAST_LOSS,
                                            2
                                                    * settled.aged(days(open, now))
                                                            .fit()
                                                            .scatter()))) {
                close(since.getEpochSecond(), now);
            } else {
                open = open.with(0, factor);
            }
        } else if (factor > 1) {
            Rise found = new Rise(
                    since,
                    factor,
                    source != Source.SATELLITE && !witness(factor).showsPlantRose(),
                    fit.weights());
            rise = rise == null ? found : rise.and(found);
            rescale(factor, found.bySensor());
        } else if (rise != null && rise.isUndone(held, factor)) {
            rescale(factor, rise.bySensor());
            rise = null;
        } else if (witness(factor).showsSensorRose()) {
            rise = null;
            rescale(factor, true);
        } else {
            open = new Incident(since, Instant.ofEpochSecond(now), null, 0, factor);
        }
    }

    private ClearSkyWitness witness(double factor) {
        return new ClearSkyWitness(held, settled.usualBest(), factor);
    }

    /** The plant was sound, at least since the incident's last step. One that had no other step is taken back. */
    private void acquit(Incident incident, double share, long now) {
        long since = held.get(0).hour().start();
        if (since == incident.since().getEpochSecond()) {
            levels.add(new Levels.Level(now, since, 1));
            open = null;
        } else {
            close(since, now);
        }
        rise = null;
        rescale(share, true);
    }

    private static double days(Incident incident, long now) {
        return (now - incident.since().getEpochSecond()) / 86_400.0;
    }

    void endDay(LocalDate day, long knownAt) {
        if (fit.isReady()
                && expectedToday > 0
                && madeToday + 0.1 > 0.75 * expectedToday
                && share() >= Following.LEAST_SHARE) {
            vouched.add(new Levels.Day(knownAt, day, share()));
        }
        double expected = held.stream().mapToDouble(Reference.Judged::expected).sum();
        if (open == null
                || !fit.isReady()
                || expected <= 0
                || !held.get(held.size() - 1).hour().day().equals(day)) {
            return;
        }
        double share = isLong(open, knownAt) && open.share() >= Following.LEAST_SHARE ? open.share() : steadyShare(day);
        double drift = fit.scatter() * Math.sqrt(days(open, knownAt) / DRIFT_DAYS);
        if (witness(share).showsSensorRose()
                && held.get(0).hour().start() == open.since().getEpochSecond()) {
            acquit(open, share, knownAt);

        } else if (1 - share
                < Math.max(isLong(open, knownAt) ? StepSearch.LEAST_STEP : LEAST_LOSS, Math.min(0.2, drift))) {
            long end = held.get(held.size() - 1).hour().end();
            settle(held.size());
            close(end, knownAt);
            rescale(share, false);
        } else {
            open = open.with(0, share);
            follow(knownAt);
        }
    }

    /** Without the last days, once there are enough others, or a repair would be averaged in before it could show. */
    private double steadyShare(LocalDate today) {
        List<Reference.Judged> older = held.stream()
                .filter(one -> one.hour().day().plusDays(RECENT_DAYS).isBefore(today))
                .toList();
        List<Reference.Judged> counted =
                older.stream().mapToDouble(Reference.Judged::expected).sum() > 2 * Reference.USUAL_DAY ? older : held;
        return counted.stream().mapToDouble(one -> one.hour().made()).sum()
                / counted.stream().mapToDouble(Reference.Judged::expected).sum();
    }

    private static boolean isLong(Incident incident, long second) {
        return incident.since().plus(LONG_INCIDENT).getEpochSecond() < second;
    }

    /** Settles the hours before a step, and judges those after it by what had been learned then. */
    private void divide(StepSearch.Step step) {
        fit = held.get(step.first()).fit();
        settle(step.first());
        refit();
    }

    private void rescale(double factor, boolean bySensor) {
        settled = settled.scaled(factor, bySensor);
        fit = settled.fit();
        refit();
    }

    private void refit() {
        held.replaceAll(one -> new Reference.Judged(one.hour(), fit));
        if (!held.isEmpty()) {
            fits.tailMap(held.get(0).hour().start()).clear();
            fits.put(held.get(0).hour().start(), fit);
        }
    }

    private void follow(long now) {
        if (open != null && fit.isReady()) {
            Levels.Level level = new Following(held, open.share()).level(now, freezing);
            if (level.share() != lastLevel()) {
                // What was left to the readings for want of light is taken up again whole.
                long began = open.since().getEpochSecond();
                boolean resumed = lastLevel() == 1
                        && !levels.isEmpty()
                        && levels.get(levels.size() - 1).since() == began;
                levels.add(resumed ? new Levels.Level(now, began, level.share()) : level);
            }
        }
    }

    private double lastLevel() {
        return levels.isEmpty() ? 1 : levels.get(levels.size() - 1).share();
    }

    private void close(long second, long now) {
        closed.add(requireNonNull(open).endedAt(Instant.ofEpochSecond(second)));
        if (fit.isReady() && days(open, second) > RECENT_DAYS) {
            settled = settled.aged(days(open, second));
            fit = settled.fit();
            refit();
        }
        open = null;
        levels.add(new Levels.Level(now, second, 1));
    }

    private void settle(int count) {
        List<Reference.Judged> done = held.subList(0, count);
        settled = learnedFrom(done);
        open = open == null ? null : open.with(lostKwh(done), open.share());
        done.clear();
    }

    private Reference learnedFrom(List<Reference.Judged> hours) {
        Incident incident = open;
        return incident == null
                ? settled.after(hours, 1)
                : settled.after(
                        hours.stream()
                                .filter(one -> incident.share() >= Following.LEAST_SHARE
                                        && (!one.fit().isReady()
                                                || isLong(incident, one.hour().start())))
                                .toList(),
                        incident.share());
    }

    private static double lostKwh(List<Reference.Judged> hours) {
        return hours.stream()
                .filter(one -> one.fit().isReady())
                .mapToDouble(
                        one -> one.hour().kwp() * (one.expected() - one.hour().made()))
                .sum();
    }
}
