package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.health.PlantHealth;
import dev.morrow.method.health.ReferencePlant;
import java.util.stream.IntStream;

/** A plant's data as the members see it: of the reference plant at its first level, and without the days under snow. */
final class Normalised {
    final Conditions conditions;
    final PlantHealth health;

    private final Conditions real;
    private final ReferencePlant reference;

    Normalised(Conditions real, PlantHealth.Checkpoint start) {
        this.real = real;
        reference = new ReferencePlant(real);
        Conditions whole = reference.conditions();
        health = new PlantHealth(whole, start);
        double[] level = Inputs.daily(real.timeline(), day -> health.wasSnowedIn(day) ? Double.NaN : health.level(day));
        conditions = whole.withPower(Inputs.each(whole, i -> whole.powerKw()[i] / level[i]));
    }

    /** The members' output for the days from the given one, as the real plant's power. */
    double[] restore(double[] powerKw, int firstDay) {
        Conditions days = real.slice(firstDay, real.days());
        double[] scale = scale(firstDay);
        return days.bounded(Inputs.each(days, i -> powerKw[i] * scale[i]));
    }

    /** For each interval from that day on, the real plant's power over that of the one that the members know. */
    double[] scale(int firstDay) {
        double[] level = Inputs.daily(real.timeline(), health::foreseenLevel);
        return IntStream.range(real.timeline().start(firstDay), real.size())
                .mapToDouble(i -> level[i] * reference.share(i))
                .toArray();
    }
}
