package dev.morrow.history;

import static java.util.Objects.requireNonNull;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Readings that a declared limit may have held back are only lower bounds. This estimates what was available instead. */
public final class HeldBack {
    private static final int MEMORY_DAYS = 30;

    /** Of a good day's energy above the export limit, this share is taken to find room in a battery or in the house. */
    private static final double ROOM = 0.5;

    /** A plant whose good days peak below this share of what they could has no battery to fill, and follows the house. */
    private static final double LEAST_FREE_PEAK = 0.4;

    /** As a share of kWp. The hours at a lower limit tell only of dawn and dusk. */
    private static final double LEAST_TELLING_LIMIT = 0.175;

    /** How far off the estimate of an hour may be, as a share of it. */
    private static final double DOUBT = 0.15;

    /** A reading is at a limit from this share of it on. */
    public static final double AT_LIMIT = 0.97;

    private HeldBack() {}

    /** The readings that the export limit may have held back. Each is judged by itself and the month before it. */
    static BitSet byExportLimit(Timeline timeline, double[] powerKw, double[] possibleKw, Plant plant) {
        BitSet held = new BitSet();
        Double limit = plant.exportLimitKw();
        if (limit == null) {
            return held;
        }
        double export = AT_LIMIT * limit;
        double[] surplus = timeline.dailyKwh(Column.map(powerKw, kw -> kw > limit ? kw - limit : 0));
        // The higher the limit, the more readings are below it, and the less need there is to trust any above it.
        double roomShare = ROOM * Math.max(0, 1 - 2 * export / plant.kwp());
        double[] peaks = peaks(timeline, powerKw), possible = peaks(timeline, possibleKw);
        int[] read = Column.rows(peaks.length, day -> peaks[day] > 0);
        for (int day = 0; day < timeline.days(); day++) {
            int today = day;
            int[] month = Column.rows(read, each -> each < today && each >= today - MEMORY_DAYS);
            ToDoubleFunction<double[]> onGoodDays =
                    daily -> Sample.quantile(Column.of(month, each -> daily[each]), 0.75);
            // A few dull days would pass for a battery.
            boolean follows = month.length < 7
                    || onGoodDays.applyAsDouble(peaks) < LEAST_FREE_PEAK * onGoodDays.applyAsDouble(possible);
            double room = follows ? 0 : roomShare * onGoodDays.applyAsDouble(surplus);
            for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
                room -= powerKw[i] > export
                        ? (powerKw[i] - export) * timeline.step().hours()
                        : 0;
                held.set(i, powerKw[i] > export && !(room >= 0));
            }
        }
        return held;
    }

    private static double[] peaks(Timeline timeline, double[] kw) {
        return Column.of(timeline.days(), day -> Sample.max(kw, timeline.start(day), timeline.start(day + 1)));
    }

    /**
     * A day is judged by itself and the month before it.
     *
     * @param physicsKw without the limit that is to be undone
     */
    public static double[] restore(Conditions conditions, double[] physicsKw, IntPredicate held) {
        Timeline timeline = conditions.timeline();
        double[] read = conditions.powerKw(), power = read.clone();
        double prior = conditions.plant().kwp() * timeline.step().perHour();
        IntPredicate known = i -> physicsKw[i] > 0 && !Double.isNaN(read[i]);
        for (int day = 0; day < timeline.days(); day++) {
            int from = timeline.start(day), to = timeline.start(day + 1);
            int[] lacking = IntStream.range(from, to).filter(known.and(held)).toArray();
            if (lacking.length == 0) {
                continue;
            }
            int[] month = IntStream.range(timeline.start(Math.max(0, day - MEMORY_DAYS)), to)
                    .filter(known)
                    .toArray();
            int[] free = Column.rows(month, held.negate()), today = Column.rows(free, i -> i >= from);
            double usual = (Column.sum(free, i -> read[i]) + prior) / (Column.sum(free, i -> physicsKw[i]) + prior);
            double yield =
                    (Column.sum(today, i -> read[i]) + prior * usual) / (Column.sum(today, i -> physicsKw[i]) + prior);
            // The free readings are the dull ones, so the more are held, the lower their yield. Then another
            // counts too: that at which physics would be at the limit for as long as the plant was.
            double heldShare = 1 - (double) free.length / month.length;
            double limit = Sample.quantile(Column.of(Column.rows(month, held), i -> read[i]), 0.1);
            double byHours = limit < LEAST_TELLING_LIMIT * conditions.plant().kwp()
                    ? 0
                    : Math.min(2, limit / Sample.quantile(Column.of(month, i -> physicsKw[i]), 1 - heldShare));
            // Forecasts are smoother than the sky, so that one is fair only where about half of the hours are held.
            yield += Math.max(0, Math.min(1, 4 * heldShare - 1.2)) * Math.max(0, byHours - usual);
            for (int i : lacking) {
                power[i] = atLeast(read[i], yield * physicsKw[i]);
            }
        }
        return power;
    }

    /** Errors above the export limit were measured against estimates, whose own doubt this adds to a forecast's band. */
    public static void widen(Band band, Forecast forecast, Plant plant) {
        double export = requireNonNull(plant.exportLimitKw());
        Series doubt =
                forecast.timeline().series(Column.map(forecast.powerKw(), kw -> DOUBT * Math.max(0, kw - export)));
        for (Step step : Step.values()) {
            Timeline intervals = forecast.timeline().at(step);
            widen(band.at(step), doubt.onto(intervals), plant.limitKw(intervals));
        }
        Timeline hours = forecast.timeline().at(Step.HOUR);
        double[] clear = forecast.clearSkyKw(Step.HOUR);
        double[] limit = plant.limitKw(hours);
        double[] most = hours.dailyKwh(Column.of(clear.length, i -> clear[i] > 0 ? limit[i] : 0));
        widen(band.dayKwh(), forecast.timeline().dailyKwh(doubt.values()), most);
    }

    /** By an independent error, of a logistic distribution with that deviation. */
    private static void widen(Quantiles band, double[] deviation, double[] limit) {
        for (int row : Column.rows(deviation.length, each -> deviation[each] > 0)) {
            double median = band.at(row, 50);
            double[] wider = Column.map(band.levels(), level -> {
                double doubt = deviation[row] * Math.sqrt(3) / Math.PI * Math.log(level / (100 - level));
                return median + Math.signum(level - 50) * Math.hypot(band.at(row, level) - median, doubt);
            });
            band.set(row, wider, limit[row]);
        }
    }

    /** The mean of an uncertain estimate, given that the truth is no less than the reading. */
    private static double atLeast(double readingKw, double estimateKw) {
        double doubt = DOUBT * estimateKw;
        double gap = estimateKw - readingKw;
        return readingKw + (gap + Math.hypot(gap, 2 * doubt)) / 2;
    }
}
