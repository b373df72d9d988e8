package dev.morrow.health;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows lasting steps in a plant's output. It is a hidden Markov model over levels a twelfth apart, which sees each day's
 * energy over what physics expects. What drifts slowly, such as soiling and the season, goes into the {@link BaseYield} instead.
 */
public final class LevelFilter {
    private static final int PER_DOUBLING = 8;

    /** The level at which the history began. Levels run from an eighth of that to nearly three times it. */
    static final int FIRST = 3 * PER_DOUBLING;

    private static final int LEVELS = FIRST + 13;

    /** Four levels are a step of 41 % up or 29 % down. Anything less cannot be told from weather soon enough. */
    private static final int LEAST_STEP = 4;

    /** The chances, on any day, of a rise, of a halving or worse, and of a return to the first level. */
    private static final double RISE_CHANCE = 3e-5;

    private static final double HALVING_CHANCE = 1e-5;
    private static final double RETURN_CHANCE = 3e-3;

    /** Haze looks like a small drop, so a drop is this much less likely for each level that it is short of a halving. */
    private static final double SMALL_DROP_DOUBT = 0.3;

    /** The highest odds of a step that the days have not shown, and the chance that a best hour is too high for the plant's level. */
    private static final double MOST_SUSPICION = 0.3, BEST_HOUR_IS_FALSE = 0.01;

    private static final double SURE = 0.95;

    /** A few wet days at the start must not pass for the usual yield, so the first days are only averaged. */
    static final int FIRST_DAYS = 10;

    private static final double[] FACTORS =
            Column.of(LEVELS, level -> Math.pow(2, (double) (level - FIRST) / PER_DOUBLING));

    private static final double[][] CHANCES = IntStream.range(0, LEVELS)
            .mapToObj(from -> Column.of(LEVELS, to -> chance(from, to)))
            .toArray(double[][]::new);

    private final List<double[]> beliefs = new ArrayList<>();
    private double[] belief = new double[LEVELS];
    private final StepEvidence evidence;
    private final boolean wantsEvidence;
    private BaseYield base;

    /**
     * Where the filter stands.
     *
     * @param bestHours by which {@link StepEvidence} judges; null in format 2, whose models go on following a step without it
     */
    public record State(int level, BaseYield base, double @Nullable [] bestHours) {
        static final State UNKNOWN = new State(FIRST, BaseYield.UNKNOWN, new double[0]);

        State at(int otherLevel) {
            return new State(otherLevel, base, bestHours);
        }
    }

    LevelFilter(State start) {
        wantsEvidence = start.bestHours != null;
        evidence = new StepEvidence(requireNonNullElse(start.bestHours, new double[0]));
        belief[start.level] = 1;
        base = start.base;
    }

    static double factor(int level) {
        return FACTORS[level];
    }

    /** Drawn toward the likeliest, since a model's own features follow what is only a suspicion. */
    static double mean(double[] belief) {

        double[] sharpened = normalised(Column.map(belief, chance -> chance * chance * chance * chance));
        return Column.sum(0, LEVELS, level -> sharpened[level] * factor(level));
    }

    static int likeliest(double[] belief) {
        int best = 0;
        for (int level = 1; level < LEVELS; level++) {
            best = belief[level] > belief[best] ? level : best;
        }
        return best;
    }

    double level() {
        return mean(belief);
    }

    /** Energy over that of physics, as things stand. */
    double expectedYield(DayYield day) {
        return expectedYield().applyAsDouble(day);
    }

    /** The same for any day, whatever the filter goes on to see. */
    ToDoubleFunction<DayYield> expectedYield() {
        double level = level();
        BaseYield then = base;
        return day -> level * Math.exp(then.expected(day));
    }

    BaseYield base() {
        return base;
    }

    State state() {
        return new State(likeliest(belief), base, wantsEvidence ? evidence.bestHours() : null);
    }

    void skipDay() {
        beliefs.add(belief);
    }

    /**
     * Takes in one day.
     *
     * @param afterSnow a rise is then to be expected, and needs no best hour to show it
     * @param vouched whether the observed light shows that the plant has not dropped, however dull the day
     */
    void observe(DayYield day, boolean afterSnow, boolean vouched) {
        base = base.drifted(day);
        double seen = Math.log(Math.max(0.01, day.made() / day.expected())) - base.expected(day);
        // Weather forecasts are best on clear days, and physics is worst where there is little light.
        double noise = 0.04
                + 0.5 * Math.min(0.2, day.shapeMisfit())
                + 0.2 * Math.max(0, 1 - day.clearSkyIndex())
                + 0.1 / day.expected();
        if (base.days() < FIRST_DAYS) {
            evidence.settle(day, factor(likeliest(belief)));
            base = base.corrected(day, seen, 1 / (Math.pow(0.2 + noise, 2) + base.variance(day)));
            skipDay();
            return;
        }
        double scale = Math.sqrt(noise * noise + base.variance(day));
        double[] next = advance(belief);
        for (int level = 0; level < LEVELS; level++) {
            double off = seen - Math.log(factor(level));
            next[level] *= usualDensity(off, scale, day) + badDayDensity(off, day);
        }
        if (vouched) {
            Arrays.fill(next, 0, Math.min(FIRST, likeliest(belief)), 0);
        }
        belief = wantsEvidence ? heldToEvidence(next, day, afterSnow) : normalised(next);
        beliefs.add(belief);
        double off = seen - Math.log(factor(likeliest(belief)));
        double usual = usualDensity(off, scale, day);
        base = base.corrected(day, off, usual / (usual + badDayDensity(off, day)) / (scale * scale));
    }

    /** The new belief, in which a step stays a suspicion until the days have shown it. */
    private double[] heldToEvidence(double[] weights, DayYield day, boolean afterSnow) {
        int held = likeliest(belief),
                lower = Math.max(0, held - LEAST_STEP + 1),
                higher = Math.min(LEVELS, held + LEAST_STEP);
        double least = evidence.leastLevel(day);
        for (int level = 0; level < held && factor(level) < least; level++) {
            weights[level] *= BEST_HOUR_IS_FALSE;
        }
        double most = MOST_SUSPICION * Column.sum(lower, higher, level -> weights[level]);
        if (!evidence.showsDrop(day, factor(held))) {
            restrain(weights, 0, lower, most);
        }
        if (!(afterSnow || least > factor(held))) {
            restrain(weights, higher, LEVELS, most);
        }
        double[] next = normalised(weights);
        if (Column.sum(lower, higher, level -> next[level]) > SURE) {
            evidence.settle(day, factor(likeliest(next)));
        }
        return next;
    }

    private static void restrain(double[] weights, int from, int to, double most) {
        double sum = Column.sum(from, to, level -> weights[level]);
        for (int level = from; sum > most && level < to; level++) {
            weights[level] *= most / sum;
        }
    }

    /** Student's t with eight degrees of freedom. */
    private static double usualDensity(double off, double scale, DayYield day) {
        return (1 - badDayChance(day)) * 0.39 / scale * Math.pow(1 + off * off / (scale * scale) / 8, -4.5);
    }

    /** Cloud that nobody foresaw can take any share, but a clearing gives no more than a clear sky. */
    private static double badDayDensity(double off, DayYield day) {
        double room = Math.log(Math.max(1, 1.06 / day.clearSkyIndex())) / 2;
        return 1e-4
                + badDayChance(day)
                        * (off < 0 ? Math.exp(off / 0.6) / 0.6 : 0.3 * Math.exp(-off / (0.08 + room)) / (0.3 + room));
    }

    /**
     * The chance that the day's weather was forecast quite wrongly. A change of the plant leaves a day's shape as it was, while
     * cloud, haze and melting snow do not.
     */
    private static double badDayChance(DayYield day) {
        return Math.min(0.8, 0.02 + 25 * day.shapeMisfit() * day.shapeMisfit() * (day.frost() ? 3 : 1));
    }

    private static double chance(int from, int to) {
        if (Math.abs(from - to) < LEAST_STEP) {
            return from == to ? 1 : 0;
        }
        double drop = HALVING_CHANCE * Math.pow(SMALL_DROP_DOUBT, Math.max(0, PER_DOUBLING - (from - to)));
        return to == FIRST ? RETURN_CHANCE : to > from ? RISE_CHANCE : drop;
    }

    private static double[] advance(double[] before) {
        double[] after = new double[LEVELS];
        for (int from = 0; from < LEVELS; from++) {
            for (int to = 0; to < LEVELS; to++) {
                after[to] += before[from] * CHANCES[from][to];
            }
        }
        return after;
    }

    /** For each day, the belief about it in the light of the later days too. */
    double[][] hindsight() {
        double[][] smoothed = beliefs.toArray(double[][]::new);
        for (int day = smoothed.length - 2; day >= 0; day--) {
            double[] then = beliefs.get(day);
            double[] later = smoothed[day + 1];
            if (Arrays.equals(then, beliefs.get(day + 1))) {
                smoothed[day] = later;
                continue;
            }
            double[] foreseen = advance(then);
            smoothed[day] = new double[LEVELS];
            for (int from = 0; from < LEVELS; from++) {
                for (int to = 0; to < LEVELS; to++) {
                    smoothed[day][from] +=
                            foreseen[to] > 0 ? then[from] * CHANCES[from][to] * later[to] / foreseen[to] : 0;
                }
            }
        }
        return smoothed;
    }

    private static double[] normalised(double[] weights) {
        double sum = Column.sum(0, weights.length, level -> weights[level]);
        return Column.map(weights, weight -> weight / sum);
    }
}
