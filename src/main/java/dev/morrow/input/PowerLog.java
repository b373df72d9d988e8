package dev.morrow.input;

import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Unit;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a plant produced, from all its power files.
 *
 * @param curtailed above 0 where a file flags the plant as held back
 * @param spread above 0 where only the energy of a longer span is known
 * @param daily whether there is nothing finer than a total for each day
 * @param understood how each file was read
 */
public record PowerLog(Series kw, Series curtailed, Series spread, boolean daily, List<String> understood) {
    /** Beyond these multiples of kWp, the numbers are in another unit, not from a wrongly declared plant. */
    private static final double MOST_PER_KWP = 20;

    private static final double LEAST_PER_KWP = 0.003;

    /** Daily totals give way to finer readings of the same days. */
    public static PowerLog of(List<PowerFile> files) {
        List<PowerFile> ordered = files.stream()
                .sorted(Comparator.comparing(file -> !file.daily()))
                .toList();
        return new PowerLog(
                Merge.of(ordered.stream().map(PowerFile::powerKw).toList()),
                Merge.of(ordered.stream().map(PowerFile::curtailed).toList()),
                Merge.of(ordered.stream().map(PowerLog::spread).toList()),
                !files.isEmpty() && files.stream().allMatch(PowerFile::daily),
                files.stream()
                        .map(file -> file.name() + ": " + file.understood())
                        .toList());
    }

    private static Series spread(PowerFile file) {
        Series power = file.powerKw();
        if (file.daily() || file.spread().values().length == 0) {
            return new Series(
                    power.origin(),
                    power.stepSeconds(),
                    Arrays.stream(power.values())
                            .map(value -> Double.isNaN(value) ? value : file.daily() ? 1 : 0)
                            .toArray());
        }
        return file.spread();
    }

    public static void checkUnit(List<PowerFile> files, Plant plant, ReadOptions options) {
        double[] peaks = files.stream()
                .mapToDouble(file -> peak(file.powerKw().values()) / plant.kwp())
                .toArray();
        double highest = Sample.max(peaks, 0, peaks.length);
        for (int i = 0; i < peaks.length; i++) {
            // One dark day may well be that low, so a file is only too low if all are.
            if (peaks[i] > MOST_PER_KWP || (peaks[i] == highest && highest < LEAST_PER_KWP)) {
                PowerFile file = files.get(i);
                Unit likely = file.unit().times(peaks[i] > 1 ? 1e-3 : 1e3);
                throw BadInputException.in(
                        file.name(),
                        "read as " + file.unit() + ", power reaches "
                                + Decimals.of(Sample.max(
                                        file.powerKw().values(),
                                        0,
                                        file.powerKw().values().length)) + " kW on a plant of "
                                + Decimals.of(plant.kwp()) + " kWp"
                                + (likely == file.unit() ? "" : ", so the unit is likely " + likely),
                        "Give " + options.setting("unit", likely.toString()) + ", or correct kwp");
            }
        }
    }

    /** What the best hours reach, a few spikes aside; from a sample, since it need not be exact. */
    public static double peak(double[] values) {
        int stride = 1 + values.length / 20_000 * 2;
        return Sample.quantile(
                IntStream.range(0, (values.length + stride - 1) / stride)
                        .mapToDouble(i -> values[i * stride])
                        .filter(value -> value > 0)
                        .toArray(),
                0.9);
    }
}
