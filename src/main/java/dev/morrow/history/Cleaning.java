package dev.morrow.history;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds readings not to learn from. A day is judged by itself and the month before it, never by a later one. */
public final class Cleaning {
    public static final int MEMORY_DAYS = 30;

    private final Timeline timeline;
    private final Conditions conditions;
    private final double[] power;
    private final double[] clear;
    private final double[] physics;
    private final double kwp;
    private final @Nullable QualityFlag[] flags;

    /** Each day's second highest reading, which one spike does not move. */
    private final double[] peaks;

    private Cleaning(Conditions measured) {
        conditions = measured;
        timeline = measured.timeline();
        power = measured.powerKw();
        clear = measured.clearSkyKw();
        physics = measured.physicsKw();
        kwp = measured.plant().kwp();
        flags = new QualityFlag[power.length];
        peaks = new double[timeline.days()];
    }

    /** For each interval its quality flag, or null. Curtailment is taken from the file's own column alone, never guessed. */
    static @Nullable QualityFlag[] of(Conditions measured, double[] curtailed, double[] spread, IntPredicate totals) {
        Cleaning cleaning = new Cleaning(measured);
        for (int i = 0; i < curtailed.length; i++) {
            if (curtailed[i] > 0 || spread[i] > 0) {
                boolean total = totals.test(measured.timeline().dayOf(i));
                QualityFlag coarse = total ? QualityFlag.DAY_TOTAL : QualityFlag.SPREAD;
                cleaning.mark(i, i + 1, curtailed[i] > 0 ? QualityFlag.CURTAILED : coarse);
            }
        }
        for (int day = 0; day < cleaning.peaks.length; day++) {
            cleaning.judge(day);
        }
        return cleaning.flags;
    }

    private void judge(int day) {
        int from = timeline.start(day);
        int to = timeline.start(day + 1);
        double highest = Double.NaN;
        peaks[day] = Double.NaN;
        for (int i = from; i < to; i++) {
            if (power[i] > peaks[day] || (Double.isNaN(peaks[day]) && !Double.isNaN(power[i]))) {
                peaks[day] = power[i] < highest ? power[i] : highest;
                highest = power[i] < highest ? highest : power[i];
            }
        }
        if (Double.isNaN(highest)) {
            return;
        }
        if (isOutOfScale(day)) {
            mark(from, to, QualityFlag.SCALE);
            peaks[day] = Double.NaN;
            return;
        }
        double[] recent = Arrays.copyOfRange(peaks, Math.max(0, day - MEMORY_DAYS), day + 1);
        double usualPeak = Sample.quantile(recent, 0.8);
        // A plant may be far larger than declared, so its own record counts too.
        spikes(from, to, usualPeak > kwp ? usualPeak : kwp);
        LoggerWatch logger = new LoggerWatch(timeline, conditions.sky(), power, clear, conditions.plant());
        if (logger.isNoise(day)) {
            mark(from, to, QualityFlag.OUTAGE);
        }
        logger.frozen(day, usualPeak).forEach(i -> mark(i, i + 1, QualityFlag.FROZEN));
        if (SnowCover.isBuried(conditions, physics, clear, day)) {
            mark(from, to, QualityFlag.SNOW);
        }
        logger.dead(day).forEach(i -> mark(i, i + 1, QualityFlag.OUTAGE));
    }

    /** Many times what the plant has lately done, or a whole day's curve a thousand times too low, which is not snow. */
    private boolean isOutOfScale(int day) {
        int from = timeline.start(day);
        int to = timeline.start(day + 1);
        double usual = Sample.quantile(Arrays.copyOfRange(peaks, Math.max(0, day - MEMORY_DAYS), day), 0.8);
        boolean continues = day > 0
                && Arrays.asList(flags).subList(timeline.start(day - 1), from).contains(QualityFlag.SCALE);
        boolean faint = peaks[day] < 0.0012 * kwp && peaks[day] > (continues ? 0 : 0.0001 * kwp);
        if (!faint) {
            return peaks[day] > (continues ? Plant.MOST_KW_PER_KWP : 3) * Math.max(usual, kwp);
        }
        boolean stops = IntStream.range(from, to).anyMatch(i -> clear[i] > 0.3 * kwp && power[i] == 0);
        boolean frost = Sample.min(conditions.weather().get(Weather.TEMPERATURE), from, to) < SnowCover.FROST_CELSIUS;
        long values =
                Arrays.stream(power, from, to).filter(kw -> kw > 0).distinct().count();
        return Sample.max(clear, from, to) > 0.3 * kwp && values >= 2 && (continues || !(stops || frost));
    }

    private void spikes(int from, int to, double capacity) {
        for (int i = from; i < to; i++) {
            double beside = Math.max(i > from ? power[i - 1] : 0, i + 1 < to ? power[i + 1] : 0);
            if (power[i] > Plant.MOST_KW_PER_KWP * capacity
                    || (power[i] > 2 * beside && power[i] > 1.5 * capacity * (clear[i] / kwp + 0.1))) {
                mark(i, i + 1, QualityFlag.SPIKE);
            }
        }
    }

    private void mark(int from, int to, QualityFlag flag) {
        for (int i = from; i < to; i++) {
            if (flags[i] == null
                    && (power[i] > 0 || (power[i] == 0 && conditions.sky().lit(i)))) {
                flags[i] = flag;
            }
        }
    }
}
