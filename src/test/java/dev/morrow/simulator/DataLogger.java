package dev.morrow.simulator;

import dev.morrow.plant.Decimals;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** A plant's logger. It keeps what the service has not acknowledged, and sends it again. */
final class DataLogger {
    enum Feed {
        POWER,
        TWO_INVERTERS,
        LIFETIME_COUNTER,
        DAILY_COUNTER,
        PULLED
    }

    /** What a faulty meter shows at some second, given what a sound one would. */
    interface Glitch {
        double shown(long second, double sound);
    }

    static final Glitch NONE = (second, sound) -> sound;

    final Feed feed;

    /** What a program that is pulled from has on record. */
    final Series recorded;

    /** The quarter hours whose power the service has been given, by their start. */
    final NavigableSet<Long> acknowledged = new TreeSet<>();

    Glitch glitch = NONE;
    boolean dead;
    boolean secondInverterDead;
    boolean hasNamelessTwin;
    double counterOffsetKwh;

    private final Site site;
    private final Deque<Batch> unsent = new ArrayDeque<>();
    private long until;
    private double lifetimeKwh = 12_000;
    private double todayKwh;

    private record Batch(List<String> rows, List<Long> quarters) {}

    DataLogger(Site site, Feed feed, long begins) {
        this.site = site;
        this.feed = feed;
        until = begins;
        recorded = site.trueKw.map(i -> Double.NaN);
    }

    boolean counts() {
        return feed == Feed.LIFETIME_COUNTER || feed == Feed.DAILY_COUNTER;
    }

    static String row(long second, String column, double value, String device) {
        return "{\"time\":\"" + Instant.ofEpochSecond(second) + "\",\"" + column + "\":" + Decimals.fixed(value, 4)
                + (device.isEmpty() ? "" : ",\"device\":\"" + device + "\"") + "}";
    }

    /** Measures the quarter hours that have ended by then. */
    void measure(Instant now) {
        List<String> first = new ArrayList<>(), second = new ArrayList<>();
        List<Long> quarters = new ArrayList<>();
        for (; until + 900 <= now.getEpochSecond(); until += 900) {
            double kw = site.trueKw.at(until);
            boolean midnight = Instant.ofEpochSecond(until)
                    .atZone(site.plant.timezone())
                    .toLocalTime()
                    .equals(LocalTime.MIDNIGHT);
            todayKwh = (midnight ? 0 : todayKwh) + kw / 4;
            lifetimeKwh += kw / 4;
            if (dead) {
                continue;
            }
            quarters.add(until);
            switch (feed) {
                case POWER -> {
                    first.add(row(until, "power_kw", glitch.shown(until, hasNamelessTwin ? 0.6 * kw : kw), ""));
                    if (hasNamelessTwin) {
                        second.add(row(until, "power_kw", 0.4 * kw, ""));
                    }
                }
                case TWO_INVERTERS ->
                    LongStream.of(until, until + 300, until + 600).forEach(time -> {
                        first.add(row(time, "power_kw", glitch.shown(time, 0.6 * kw), "east"));
                        if (!secondInverterDead) {
                            second.add(row(time, "power_kw", 0.4 * kw, "west"));
                        }
                    });
                case PULLED -> recorded.values()[(int) ((until - recorded.origin()) / 900)] = glitch.shown(until, kw);
                default -> {
                    double sound = feed == Feed.DAILY_COUNTER ? todayKwh : lifetimeKwh + counterOffsetKwh;
                    first.add(row(until + 900, "counter_kwh", glitch.shown(until + 900, sound), ""));
                }
            }
        }
        unsent.add(new Batch(first, second.isEmpty() ? quarters : List.of()));
        unsent.add(new Batch(second, second.isEmpty() ? List.of() : quarters));
    }

    /** Whether it has yet to push more than the last hour, which is a batch for each of its two devices. */
    boolean hasBacklog() {
        return feed != Feed.PULLED && unsent.size() > 2;
    }

    /** In order, up to the first that is not acknowledged. */
    void send(Predicate<String> accepted) {
        while (!unsent.isEmpty()
                && (unsent.element().rows.isEmpty()
                        || accepted.test(unsent.element().rows.toString()))) {
            acknowledged.addAll(unsent.remove().quarters);
        }
    }
}
