package dev.morrow.method.health;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.solar.Sky;

/**
 * The plant as if it had never changed: with every declared array, and with nothing held back. A model learns this one, so
 * that all of the history teaches it.
 */
public final class ReferencePlant {
    private final Conditions conditions;

    /** Per interval, the share of the reference's light that falls on arrays which are really there. */
    private final double[] share;

    public ReferencePlant(Conditions real) {
        Plant plant = real.plant();
        if (!plant.hasDatedFacts() && plant.exportLimitKw() == null) {
            conditions = real;
            share = Inputs.each(real, i -> 1);
            return;
        }
        Conditions whole = plant.hasDatedFacts()
                ? new Conditions(
                        plant.undated(),
                        real.timeline(),
                        Sky.of(plant.undated(), real.timeline()),
                        real.weather(),
                        real.powerKw(),
                        real.measured(),
                        real.downKw())
                : real;
        double[] there = real.exposure().mean();
        double[] all = whole.exposure().mean();
        double[] physics = whole.physicsKw();
        double[] bySize = Inputs.daily(
                real.timeline(),
                day -> plant.arrays().stream()
                                .filter(array -> array.existsOn(real.timeline().date(day)))
                                .mapToDouble(PvArray::kwp)
                                .sum()
                        / whole.plant().kwp());
        share = Inputs.each(
                real,
                i -> !plant.hasDatedFacts()
                        ? 1
                        : all[i] > 0
                                ? there[i]
                                        * plant.kwp()
                                        / (all[i] * whole.plant().kwp())
                                : bySize[i]);
        double[] power = HeldBack.restore(
                real,
                Inputs.each(real, i -> share[i] * physics[i]),
                plant.hasDatedFacts() ? real.limitKw() : Inputs.each(real, i -> Double.POSITIVE_INFINITY));
        conditions = whole.withPower(Inputs.each(real, i -> share[i] > 0 ? power[i] / share[i] : Double.NaN));
    }

    public Conditions conditions() {
        return conditions;
    }

    public double share(int interval) {
        return share[interval];
    }
}
