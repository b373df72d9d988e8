package dev.morrow.method;

import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The band from 0 to a clear-sky ceiling that a sound trial stays within (Nespoli et al. 2022, eqs. 7-11).
 *
 * @param allowanceKwh the energy by which a trial may leave it on one day
 */
public record Mask(Timeline timeline, double[] ceilingKw, double allowanceKwh) {
    /** The paper allows 30 Wh a day to a module of 245 Wp. */
    static final double PAPER_KWH_PER_KWP = 30.0 / 245;

    /** Energy outside the mask on that day, as a multiple of the allowance. Missing output counts as inside. */
    public double excess(double[] rawKw, int day) {
        double outside = 0;
        for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
            outside += rawKw[i] > ceilingKw[i] ? rawKw[i] - ceilingKw[i] : rawKw[i] < 0 ? -rawKw[i] : 0;
        }
        return outside * timeline.step().hours() / allowanceKwh;
    }

    public double[] excess(double[] rawKw) {
        return Column.of(timeline.days(), day -> excess(rawKw, day));
    }

    /** Of each trial, on that day. */
    public double[] excess(List<double[]> trialsKw, int day) {
        return Column.of(trialsKw, raw -> excess(raw, day));
    }

    /** Writes the mean of the chosen trials into that day of {@code meanKw}. */
    public void average(List<double[]> trialsKw, int[] chosen, int day, double[] meanKw) {
        for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
            meanKw[i] = 0;
            for (int trial : chosen) {
                meanKw[i] += trialsKw.get(trial)[i] / chosen.length;
            }
        }
    }

    public Verdict verdict(double[] excess, double[] rawKw, int sampleDay) {
        return new Verdict(excess, sample(rawKw, sampleDay), sample(ceilingKw, sampleDay));
    }

    private float[] sample(double[] values, int day) {
        float[] sample = new float[timeline.start(day + 1) - timeline.start(day)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = (float) values[timeline.start(day) + i];
        }
        return sample;
    }

    /** Positions of the first {@code count} that pass; if too few do, those that stray least fill up. */
    public static int[] choose(double[] excess, int count) {
        return IntStream.range(0, excess.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.max(1, excess[i])))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
