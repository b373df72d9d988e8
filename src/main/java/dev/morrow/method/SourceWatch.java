package dev.morrow.method;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.LocalDate;

/**
 * How a second opinion has lately done beside physics in the plant's own weather, by the readings before each day.
 *
 * @param gain the plant's power over what the source expected
 * @param ownGain the same for the plant's own weather
 * @param worse the source's squared error over that of the plant's own weather, in the last few days
 */
public record SourceWatch(double[] gain, double[] ownGain, double[] worse) {
    private static final double GAIN_DAYS = 30;
    private static final double PRIOR_KWH_PER_KWP = 30;
    private static final double WATCHED_DAYS = 3;

    /** A source is left out while its squared error is this many times that of plain physics, as when it sends zeros. */
    private static final double BROKEN = 5;

    /** The last two are the gains in the long run. */
    public static SourceWatch of(
            Conditions all, double[] expectedKw, double[] physicsKw, double usualGain, double usualYield) {
        double[] measured = all.powerKw();
        double kwp = all.plant().kwp();
        double[] gain = Inputs.recentRatio(
                all, measured, expectedKw, usualGain, PRIOR_KWH_PER_KWP * kwp / usualGain, GAIN_DAYS);
        double[] ownGain = Inputs.recentRatio(
                all, measured, physicsKw, usualYield, PRIOR_KWH_PER_KWP * kwp / usualYield, GAIN_DAYS);
        double[] theirErrors = Inputs.each(all, i -> Math.pow(gain[i] * expectedKw[i] - measured[i], 2));
        double[] ownErrors = Inputs.each(all, i -> Math.pow(ownGain[i] * physicsKw[i] - measured[i], 2));
        return new SourceWatch(
                gain, ownGain, Inputs.recentRatio(all, theirErrors, ownErrors, 1, 0.1 * kwp * kwp, WATCHED_DAYS));
    }

    public boolean isFarOff(int interval) {
        return worse[interval] > BROKEN;
    }

    /** What to say of a source that had a real say, and is not heard on that day. */
    public static Notice missing(String source, LocalDate day) {
        return NoticeKind.SOURCE_MISSING.of(
                source,
                "the source " + BadInputException.quote(source) + " has nothing for " + day
                        + ", or has lately been far off, so the forecast does without it");
    }
}
