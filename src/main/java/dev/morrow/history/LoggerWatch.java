package dev.morrow.history;

import dev.morrow.method.sameday.TrustedReadings;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import java.util.BitSet;

/** Tells, reading by reading and without hindsight, which ones show what the sky did. */
final class LoggerWatch {
    private LoggerWatch() {}

    /**
     * All in quarter hours.
     *
     * @param asLogged each reading repeated over its quarter hours
     * @param powerKw the same, with a longer reading shaped as a clear sky
     * @param heldBack above 0 where the plant was curtailed, or only a longer span's total is known
     */
    static TrustedReadings of(double[] asLogged, double[] powerKw, double[] clearKw, double[] heldBack, Plant plant) {
        double[] trusted = powerKw.clone();
        BitSet ends = new BitSet();
        int run = 0, runBefore = 0;
        for (int i = 0; i < trusted.length; i++) {
            boolean repeats = i > 0 && asLogged[i] == asLogged[i - 1];
            runBefore = repeats ? runBefore : Math.min(run, Step.QUARTER.perHour());
            run = repeats ? run + 1 : 1;
            // A value that lasts longer than the one before it is stuck, or capped by something other than the
            // inverter.
            boolean frozen =
                    run > runBefore && asLogged[i] > 0.02 * plant.kwp() && asLogged[i] < 0.98 * plant.limitKw();
            // The darkest overcast still gives a hundredth of a clear sky.
            boolean dead = asLogged[i] <= 0.001 * plant.kwp() && clearKw[i] > 0.1 * plant.kwp();
            if (frozen || dead || heldBack[i] > 0) {
                trusted[i] = Double.NaN;
            }
            ends.set(i, i + 1 == trusted.length || asLogged[i + 1] != asLogged[i]);
        }
        return new TrustedReadings(trusted, ends.toLongArray());
    }
}
