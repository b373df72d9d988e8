package dev.morrow.method.doeweek;

import dev.morrow.method.Trial;
import dev.morrow.neural.Activation;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Loss;
import dev.morrow.neural.Regressor;
import dev.morrow.neural.Scaling;
import dev.morrow.neural.Trainer;
import dev.morrow.plant.Column;
import dev.morrow.stats.Factorial;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One run's network, which tells a day's energy from that of earlier days. The run's levels of the paper's factors
 * decide all about it; the learning rate, E, is not used by either trainer.
 *
 * @param floor with span, maps energy to the network's range; likewise for sunshine
 */
record Autoregression(
        int run, Regressor regressor, double floor, double span, double sunshineFloor, double sunshineSpan) {
    static Trial<Autoregression> train(int run, Days days, Random random) {
        Predicate<Character> high = factor -> Factorial.isHigh(run, factor);
        int first = Math.max(0, days.size() - (high.test('K') ? 679 : 98));
        boolean byMaximum = high.test('I');
        double floor = byMaximum ? 0 : Sample.min(days.kwh(), first, days.size());
        double sunshineFloor = byMaximum ? 0 : Sample.min(days.sunshine(), first, days.size());
        double span = Math.max(1e-9, Sample.max(days.kwh(), first, days.size()) - floor);
        double sunshineSpan = Math.max(1e-9, Sample.max(days.sunshine(), first, days.size()) - sunshineFloor);

        double[] target = scaled(days.kwh(), floor, span);
        List<Integer> rows = IntStream.range(first + stride(run), days.size())
                .filter(day -> !Double.isNaN(target[day]))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(rows, random);
        int held = Math.max(1, rows.size() * 15 / 100);
        int[] training = rows.stream().skip(held).mapToInt(Integer::intValue).toArray();
        int units = (int) Math.ceil((high.test('D') ? 2 : 1.5) * lags(run));
        Design design = new Design(
                Collections.nCopies(high.test('A') ? 2 : 1, units),
                high.test('G') ? Activation.RADIAL_BASIS : Activation.TANH,
                Scaling.NONE,
                high.test('F') ? Trainer.LM_FAST : Trainer.SCALED_CONJUGATE_GRADIENT,
                Loss.SQUARED,
                high.test('B') ? 400 : 100);
        Examples examples =
                Examples.of(lagged(run, target, scaled(days.sunshine(), sunshineFloor, sunshineSpan)), target);
        int[] validation = rows.stream().limit(held).mapToInt(Integer::intValue).toArray();
        Regressor.Fit fit = Regressor.train(examples, training, validation, design, random);
        Autoregression network = new Autoregression(run, fit.regressor(), floor, span, sunshineFloor, sunshineSpan);
        return Trial.of(network, fit, training.length);
    }

    private static int lags(int run) {
        return Factorial.isHigh(run, 'C') ? 5 : 3;
    }

    /** Unstacked by day of the week, a day follows the same day of earlier weeks. */
    private static int stride(int run) {
        return Factorial.isHigh(run, 'H') ? 1 : Days.WEEK;
    }

    private static double[] scaled(double[] values, double floor, double span) {
        return Column.map(values, value -> (value - floor) / span);
    }

    private static double[][] lagged(int run, double[] energy, double[] sunshine) {
        return (Factorial.isHigh(run, 'J') ? Stream.of(energy, sunshine) : Stream.of(energy))
                .flatMap(series -> IntStream.rangeClosed(1, lags(run))
                        .mapToObj(lag -> Column.of(
                                series.length,
                                day -> day < lag * stride(run) ? Double.NaN : series[day - lag * stride(run)])))
                .toArray(double[][]::new);
    }

    /** Continues the series from its last known day to its end, each forecast feeding the next. */
    double[] continued(Days days) {
        double[] energy = scaled(days.kwh(), floor, span);
        double[] sunshine = scaled(days.sunshine(), sunshineFloor, sunshineSpan);
        int[] known = Column.rows(energy.length, day -> !Double.isNaN(energy[day]));
        int next = 1 + (known.length == 0 ? energy.length : known[known.length - 1]);
        for (int day = next; day < energy.length; day++) {
            energy[day] = Math.max(
                    -floor / span, Math.min(1.2, regressor.predict(lagged(run, energy, sunshine), new int[] {day})[0]));
            sunshine[day] = Sample.mean(sunshine, Math.max(0, next - Days.WEEK), next);
        }
        return Column.map(energy, value -> Math.max(0, floor + span * value));
    }
}
