package dev.morrow.expected;

import dev.morrow.plant.Column;
import dev.morrow.stats.Ridge;
import dev.morrow.stats.Sample;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What has been learned of the healthy plant: a regression of its power on the observed light, which forgets within weeks and so
 * follows the seasons.
 *
 * @param gram with moments, the sums of its normal equations
 * @param days of good light that it has seen
 * @param misses the weighted sum of their errors, as shares of the day's energy
 * @param missWeight the sum of those weights
 * @param best of each of the last days
 */
record Reference(
        double[] gram, double[] moments, double days, double misses, double missWeight, List<Hour.Clearness> best) {
    /** In kWh per kWp. Errors are stated for such a day, and one with half of it counts as a whole day of learning. */
    static final double USUAL_DAY = 4;

    private static final double MEMORY_DAYS = 18;
    private static final double MISS_MEMORY_DAYS = 30;
    private static final double LEAST_DAYS = 7;
    private static final int BEST_DAYS = 30;
    /** Toward plain physics. */
    private static final double PENALTY = 0.005;
    /** In kWh per kWp. An hour that is further off counts for less, so that a short outage teaches little. */
    private static final double USUAL_MISS = 0.04;

    private static final double FIRST_SCATTER = 0.08;
    private static final double FIRST_SCATTER_DAYS = 4;
    private static final double LEAST_SCATTER = 0.03;
    /** A normal error's deviation over its mean size. */
    private static final double DEVIATION_PER_MISS = 1.25;

    static final Reference UNKNOWN = new Reference(
            new double[Terms.COUNT * Terms.COUNT],
            new double[Terms.COUNT],
            0,
            FIRST_SCATTER_DAYS * FIRST_SCATTER / DEVIATION_PER_MISS,
            FIRST_SCATTER_DAYS,
            List.of());

    /** @param scatter the deviation of a usual day's energy from it, as a share; infinite until it has learned enough */
    record Fit(double[] weights, double scatter) {
        boolean isReady() {
            return Double.isFinite(scatter);
        }
    }

    /** An hour, with the fit as it stood when that day began. */
    record Judged(Hour hour, Fit fit) {
        double expected() {
            return hour.expected(fit.weights);
        }
    }

    Fit fit() {
        double[] drawn = Column.of(Terms.COUNT, term -> moments[term] + (term == Terms.PHYSICS ? PENALTY : 0));
        return new Fit(
                Ridge.solve((a, b) -> gram[a * Terms.COUNT + b], drawn, PENALTY),
                days < LEAST_DAYS
                        ? Double.POSITIVE_INFINITY
                        : Math.max(LEAST_SCATTER, DEVIATION_PER_MISS * misses / missWeight));
    }

    /** After hours in which the plant was at that share of its healthy power. */
    Reference after(List<Judged> hours, double share) {
        Reference learned = this;
        for (int from = 0, to = 0; from < hours.size(); from = to) {
            LocalDate day = hours.get(from).hour.day();
            to = Column.first(from, hours.size(), i -> !hours.get(i).hour.day().equals(day));
            learned = learned.afterDay(hours.subList(from, to), share);
        }
        return learned;
    }

    private Reference afterDay(List<Judged> hours, double share) {
        double light = 0, made = 0, expected = 0;
        for (Judged one : hours) {
            light += one.hour.light();
            made += one.hour.made() / share;
            expected += one.expected();
        }
        double counts = Math.min(1, 2 * light / USUAL_DAY), kept = Math.exp(-counts / MEMORY_DAYS);
        double[] nextGram = Column.map(gram, sum -> kept * sum), nextMoments = Column.map(moments, sum -> kept * sum);
        Fit then = hours.get(0).fit;
        for (Judged one : hours) {
            double[] terms = one.hour.terms();
            double healthy = one.hour.made() / share, length = (one.hour.end() - one.hour.start()) / 3600.0;
            boolean off = healthy < 0.1 * one.hour.light() * terms[Terms.PHYSICS];
            double weight = off
                    ? 0
                    : (days < 2
                                    ? 1
                                    : Math.min(
                                            1,
                                            Math.sqrt(length)
                                                    * USUAL_MISS
                                                    / Math.max(1e-9, Math.abs(healthy - one.expected()))))
                            / Math.sqrt(length);
            for (int a = 0; a < Terms.COUNT; a++) {
                nextMoments[a] += weight * terms[a] * healthy;
                for (int b = 0; b < Terms.COUNT; b++) {
                    nextGram[a * Terms.COUNT + b] += weight * terms[a] * terms[b];
                }
            }
        }
        double missCounts = days < 3 || expected <= 0 ? 0 : counts, missKept = Math.exp(-missCounts / MISS_MEMORY_DAYS);
        double miss = missCounts == 0
                ? 0
                : Math.min(
                        2.5 * Math.min(then.scatter, 0.2),
                        Math.abs(made / expected - 1) * Math.sqrt(light / USUAL_DAY));
        Stream<Hour.Clearness> today =
                bestOf(hours).map(top -> new Hour.Clearness(top.plant() / share, top.light())).stream();
        return new Reference(
                nextGram,
                nextMoments,
                days + (made > 0.1 * expected ? counts : 0),
                missKept * misses + missCounts * miss,
                missKept * missWeight + missCounts,
                Stream.concat(best.stream().skip(best.size() < BEST_DAYS ? 0 : 1), today)
                        .toList());
    }

    /** The highest of each, with the sun well up. */
    static Optional<Hour.Clearness> bestOf(List<Judged> hours) {
        return hours.stream()
                .flatMap(one -> Stream.ofNullable(one.hour.clearness()))
                .reduce((one, other) ->
                        new Hour.Clearness(Math.max(one.plant(), other.plant()), Math.max(one.light(), other.light())));
    }

    /** What the plant and the light have lately reached on their better days; missing if the sun was never well up. */
    Hour.Clearness usualBest() {
        return new Hour.Clearness(
                Sample.quantile(Column.of(best, Hour.Clearness::plant), 0.8),
                Sample.quantile(Column.of(best, Hour.Clearness::light), 0.8));
    }

    /** After so many days with nothing healthy to learn from. It is less sure, and quicker to learn. */
    Reference aged(double blindDays) {
        double age = Math.min(blindDays, 2 * MEMORY_DAYS),
                kept = Math.exp(-age / MEMORY_DAYS),
                weight = Math.min(missWeight, 2 * FIRST_SCATTER_DAYS);
        return new Reference(
                Column.map(gram, sum -> kept * sum),
                Column.map(moments, sum -> kept * sum),
                days,
                Math.max(misses / missWeight, LEAST_SCATTER / DEVIATION_PER_MISS)
                        * weight
                        * Math.sqrt(1 + age / MEMORY_DAYS),
                weight,
                best);
    }

    /** Once the plant makes so many times as much of the same reading of light, through the sensor's fault or by its own merit. */
    Reference scaled(double factor, boolean bySensor) {
        return new Reference(
                gram,
                Column.map(moments, sum -> factor * sum),
                days,
                misses,
                missWeight,
                best.stream()
                        .map(top -> bySensor
                                ? new Hour.Clearness(top.plant(), top.light() / factor)
                                : new Hour.Clearness(top.plant() * factor, top.light()))
                        .toList());
    }
}
