package dev.morrow.health;

import dev.morrow.history.HeldBack;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Timeline;
import java.util.stream.IntStream;

/**
 * The plant as if it had never changed: with the same arrays on every day, at its first level, and without the days under snow.
 * A model learns this one, so that all of the history teaches it.
 */
public final class ReferencePlant {
    private final Conditions conditions;
    private final PlantHealth health;

    private final double[] share;

    /** From the first day of a history. */
    public ReferencePlant(Conditions real) {
        this(real, real.plant(), PlantHealth.Checkpoint.of(real));
    }

    /** @param modelled the plant as it was declared when the model was trained */
    public ReferencePlant(Conditions real, Plant modelled, PlantHealth.Checkpoint start) {
        Conditions whole = real.of(modelled.hasDatedFacts() ? modelled.undated() : modelled);
        share = share(real, whole);
        if (!whole.plant().equals(real.plant())) {
            // Where the reference could make more, a reading at the real limit says only that it made no less.
            double most = whole.plant().limitKw();
            double[] physics = whole.physicsKw();
            double[] limit = real.plant().limitKw(real.timeline());
            double[] power = HeldBack.restore(
                    real,
                    Inputs.each(real, i -> share[i] * physics[i]),
                    i -> limit[i] < most && real.powerKw()[i] >= HeldBack.AT_LIMIT * limit[i]);
            whole = whole.withPower(Inputs.each(real, i -> share[i] > 0 ? power[i] / share[i] : Double.NaN));
        }
        if (!real.levels().found().isEmpty()) {
            double[] found = real.levels().shares(real.timeline()), lowered = whole.powerKw();
            whole = whole.withPower(Inputs.each(real, i -> lowered[i] / found[i]));
        }
        health = new PlantHealth(whole, start);
        double[] power = whole.powerKw();
        double[] level = real.timeline().daily(day -> health.wasSnowedIn(day) ? Double.NaN : health.level(day));
        conditions = whole.withPower(Inputs.each(real, i -> power[i] / level[i]));
    }

    /** Per interval, the light on the arrays that are really there, over that on the arrays of the other plant. */
    public static double[] share(Conditions real, Conditions whole) {
        if (real.plant().equals(whole.plant())) {
            return Inputs.each(real, i -> 1);
        }
        double[] there = real.exposure().mean();
        double[] all = whole.exposure().mean();
        double kwp = real.plant().kwp(), wholeKwp = whole.plant().kwp();
        double[] bySize = real.timeline()
                .daily(day -> real.plant().installedKwp(real.timeline().date(day)) / wholeKwp);
        return Inputs.each(real, i -> all[i] > 0 ? there[i] * kwp / (all[i] * wholeKwp) : bySize[i]);
    }

    public Conditions conditions() {
        return conditions;
    }

    public PlantHealth health() {
        return health;
    }

    /** For each interval from that day on, the real plant's power over this one's, by all that is known. */
    public double[] scale(int firstDay) {
        return scale(firstDay, 0, conditions.levels().shares(conditions.timeline()));
    }

    /** The same for every interval, as it could be foreseen when its day's forecast was due. */
    public double[] foreseenScale() {
        Timeline timeline = conditions.timeline();
        int unseen = conditions.unseenDays();
        return scale(
                0,
                unseen,
                timeline.daily(day -> conditions.levels().shareKnownAt(timeline.instant(Math.max(0, day - unseen)))));
    }

    private double[] scale(int firstDay, int unseenDays, double[] found) {
        Timeline timeline = conditions.timeline();
        double[] level = timeline.daily(day -> health.foreseenLevel(Math.max(0, day - unseenDays)));
        return IntStream.range(timeline.start(firstDay), timeline.size())
                .mapToDouble(i -> level[i] * share[i] * found[i])
                .toArray();
    }
}
