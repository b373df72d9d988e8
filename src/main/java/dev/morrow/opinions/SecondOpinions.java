package dev.morrow.opinions;

import dev.morrow.method.Conditions;
import dev.morrow.method.SourceWatch;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Ridge;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * How far to trust each second opinion: non-negative least squares of the own forecast's held-out errors on the opinions'
 * differences from it. It keeps the sums and not the weights, which are solved for whichever opinions an hour has.
 *
 * @param products of each pair of differences, row after row; the diagonal is raised for an opinion with few days, and 0 for one that has shown no skill
 * @param moments of each difference with the own error
 * @param squaredError of the own forecast
 * @param usualDisagreement the mean of {@link #disagreement} over the days
 * @param usualYield the plant's power over that of physics in its own weather
 */
public record SecondOpinions(
        List<Opinion> opinions,
        double[] products,
        double[] moments,
        double squaredError,
        double usualDisagreement,
        double usualYield) {
    public static final SecondOpinions NONE = new SecondOpinions(List.of(), new double[0], new double[0], 0, 0, 1);

    /** With this many days, an opinion gets half the weight that its errors speak for. */
    private static final double EVEN_DAYS = 15;

    /** An opinion counts once its differences follow the own errors by more than chance, with each day as one case. */
    private static final double STANDARD_ERRORS = 1.5;

    private static final int SWEEPS = 200;

    /** The share of the error's variance that grows with the day's disagreement. */
    private static final double FOLLOWS_DISAGREEMENT = 0.25;

    private static final double WORTH_A_WARNING = 0.1;

    /**
     * The forecast with their say.
     *
     * @param widening of the band, per interval, where the opinions disagree more than usual or are missing */
    public record Combined(double[] powerKw, double[] widening, List<Notice> warnings) {}

    /**
     * None if the history has none.
     *
     * @param heldOut the model's held-out forecasts of a history, in whatever weather that has */
    public static SecondOpinions learn(Conditions history, Function<Conditions, double[]> heldOut) {
        int[] rows = history.daylight(history.pairedRows());
        List<Opinion> opinions = history.weather().sources().keySet().stream()
                .filter(name -> history.weather().source(name).forecastsPower())
                .flatMap(name -> Opinion.of(name, history, rows).stream())
                .toList();
        if (opinions.isEmpty()) {
            return NONE;
        }
        double usualYield = history.usualYield(rows);
        double[] ownKw = heldOut.apply(history);
        List<double[]> theirKw = opinions.stream()
                .map(opinion -> opinion.powerKw(history, 0, usualYield, heldOut))
                .toList();
        int count = opinions.size();
        int[] known = Column.rows(rows, i -> !Double.isNaN(ownKw[i]));
        double[] products = new double[count * count];
        double[] moments = new double[count];
        double squaredError = 0;
        for (int i : known) {
            double error = history.powerKw()[i] - ownKw[i];
            double[] gaps = gaps(theirKw, ownKw, i);
            squaredError += error * error;
            Arrays.setAll(moments, a -> moments[a] + gaps[a] * error);
            Arrays.setAll(products, at -> products[at] + gaps[at / count] * gaps[at % count]);
        }
        long allDays = history.timeline().daysOf(known);
        for (int a = 0; a < count; a++) {
            double[] theirs = theirKw.get(a);
            long days = history.timeline().daysOf(Column.rows(known, i -> !Double.isNaN(theirs[i])));
            boolean proven = moments[a] * Math.sqrt((double) days)
                    > STANDARD_ERRORS
                            * Math.sqrt(products[a * count + a] * squaredError * (double) days / (double) allDays);
            products[a * count + a] *= proven ? 1 + EVEN_DAYS / (double) days : 0;
        }
        SecondOpinions sums = new SecondOpinions(opinions, products, moments, squaredError, 0, usualYield);
        double usual = Sample.mean(sums.disagreement(theirKw, ownKw, history));
        return new SecondOpinions(opinions, products, moments, squaredError, usual > 0 ? usual : 0, usualYield);
    }

    /** 0 for an opinion that is missing. */
    private static double[] gaps(List<double[]> theirKw, double[] ownKw, int i) {
        return Column.of(theirKw, theirs -> Double.isNaN(theirs[i] - ownKw[i]) ? 0 : theirs[i] - ownKw[i]);
    }

    /** By coordinate descent. They add up to 1 at most, and the own forecast has the rest. */
    double[] weights(IntPredicate present) {
        int count = opinions.size();
        double[] weights = new double[count];
        for (int sweep = 0; sweep < SWEEPS * count; sweep++) {
            int a = sweep % count;
            if (present.test(a) && products[a * count + a] > 0) {
                double left =
                        moments[a] - Ridge.predict(weights, Arrays.copyOfRange(products, a * count, (a + 1) * count));
                weights[a] = Math.max(0, weights[a] + left / products[a * count + a]);
            }
        }
        double sum = Math.max(1, Arrays.stream(weights).sum());
        return Column.map(weights, weight -> weight / sum);
    }

    /** For each day, the trusted opinions' squared differences from the own forecast, against a clear sky; missing without any. */
    private double[] disagreement(List<double[]> theirKw, double[] ownKw, Conditions days) {
        double[] trust = weights(any -> true);
        double[] clear = days.clearSkyKw();
        double[] disagreement = new double[days.days()];
        for (int day = 0; day < days.days(); day++) {
            double squares = 0, possible = 0;
            for (int i = days.timeline().start(day); i < days.timeline().start(day + 1); i++) {
                for (int a = 0; a < trust.length; a++) {
                    double gap = theirKw.get(a)[i] - ownKw[i];
                    squares += Double.isNaN(gap) ? 0 : trust[a] * gap * gap;
                    possible += Double.isNaN(gap) ? 0 : trust[a] * clear[i] * clear[i];
                }
            }
            disagreement[day] = possible > 0 ? squares / possible : Double.NaN;
        }
        return disagreement;
    }

    /**
     * For the days from the given one.
     *
     * @param members the model's forecast of those days, in whatever weather the conditions have
     */
    public Combined apply(Conditions conditions, int firstDay, double[] ownKw, Function<Conditions, double[]> members) {
        if (opinions.isEmpty()) {
            return new Combined(ownKw, Column.map(ownKw, any -> 1), List.of());
        }
        Conditions days = conditions.slice(firstDay, conditions.days());
        List<double[]> theirKw = opinions.stream()
                .map(opinion -> opinion.powerKw(conditions, firstDay, usualYield, members))
                .toList();
        double[] all = weights(any -> true);
        double[] disagreement = disagreement(theirKw, ownKw, days);
        Map<List<Boolean>, double[]> solved = new HashMap<>();
        double[] power = new double[ownKw.length];
        double[] widening = new double[ownKw.length];
        for (int i = 0; i < power.length; i++) {
            int hour = i;
            double[] weights = solved.computeIfAbsent(
                    theirKw.stream().map(theirs -> !Double.isNaN(theirs[hour])).toList(),
                    present -> weights(present::get));
            power[i] = ownKw[i] + Ridge.predict(weights, gaps(theirKw, ownKw, i));
            double unusual = Math.min(8, disagreement[days.timeline().dayOf(i)] / usualDisagreement);
            double share = FOLLOWS_DISAGREEMENT
                    * Math.min(1, 2 * Arrays.stream(weights).sum());
            widening[i] = Math.sqrt(
                    errorLeft(weights) / errorLeft(all) * (Double.isNaN(unusual) ? 1 : 1 + share * (unusual - 1)));
        }
        List<Notice> missing = new ArrayList<>();
        Timeline timeline = days.timeline();
        for (int a = 0; a < all.length; a++) {
            if (all[a] >= WORTH_A_WARNING && timeline.hasAny(ownKw, 0) && !timeline.hasAny(theirKw.get(a), 0)) {
                missing.add(SourceWatch.missing(opinions.get(a).name(), timeline.first()));
            }
        }
        return new Combined(power, widening, missing);
    }

    private double errorLeft(double[] weights) {
        return squaredError > 0 ? Math.max(0.1, 1 - Ridge.predict(weights, moments) / squaredError) : 1;
    }

    /** For reports; empty without any. */
    public Optional<String> describe() {
        double[] weights = weights(any -> true);
        List<String> shares = Column.list(
                weights.length, a -> opinions.get(a).name() + " " + Decimals.fixed(100 * weights[a], 0) + " %");
        String text = "the second opinions have these shares of the say: " + String.join(", ", shares);
        return opinions.isEmpty() ? Optional.empty() : Optional.of(text);
    }
}
