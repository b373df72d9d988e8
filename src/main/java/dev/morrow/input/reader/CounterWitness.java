package dev.morrow.input.reader;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import java.util.List;

/** A counter beside the power shows which interval each power belongs to, since a counter is read at an instant. */
final class CounterWitness {
    private static final int ROWS = 5_000;

    private CounterWitness() {}

    /** The start, unless a counter clearly says otherwise. */
    static Label label(Layout layout, ReadOptions options, Heading power) {
        for (Heading energy : layout.numeric().stream()
                .filter(heading ->
                        heading.unit().filter(unit -> unit.energy).isPresent() && heading.index() != power.index())
                .limit(3)
                .toList()) {
            Readings both;
            try {
                both = new Loader(layout, List.of(power, energy)).first(ROWS).load(options, note -> {});
            } catch (BadInputException e) {
                // A column that nobody asked for need not be readable.
                continue;
            }
            double start = misfit(both, 1), end = misfit(both, 0), instant = misfit(both, 0.5);
            if (!Counter.Motion.of(both.columns().get(1)).sinks()
                    && Math.min(end, instant) < Math.min(0.05, start / 2)) {
                return end < instant ? Label.END : Label.INSTANT;
            }
        }
        return Label.START;
    }

    /** The share of the counter's rises that power does not explain, with this weight on the earlier of two rows. */
    private static double misfit(Readings both, double earlier) {
        double[] power = both.columns().get(0);
        double[] counter = both.columns().get(1);
        double xy = 0, xx = 0, yy = 0;
        for (int row = 1; row < both.size(); row++) {
            double x = (earlier * power[row - 1] + (1 - earlier) * power[row])
                    * (double) (both.times()[row] - both.times()[row - 1]);
            double y = counter[row] - counter[row - 1];
            if (x > 0 && y >= 0) {
                xy += x * y;
                xx += x * x;
                yy += y * y;
            }
        }
        return 1 - xy * xy / (xx * yy);
    }
}
