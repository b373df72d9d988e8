package dev.morrow.solar;

import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fixed array whose clear-sky curve best matches a plant's clearest days. It needs no weather.
 *
 * @param acLimitKw where the peaks are cut flat; null if they are not
 * @param days how many clear days it rests on
 * @param misfit mean error on those days, as a share of their mean power
 * @param declaredMisfit the same for the orientation of the plant's first array
 */
public record ArrayFit(PvArray array, @Nullable Double acLimitKw, int days, double misfit, double declaredMisfit) {
    /** Beyond this, no one fixed array describes the plant. */
    public static final double POOR_MISFIT = 0.12;

    private static final int BLOCK_DAYS = 15;
    private static final int CLEAREST_PER_BLOCK = 2;
    private static final int LEAST_DAYS = 10;

    /** Low sun is where shade and the model are both at their worst. */
    private static final double LOWEST_SUN = 0.2;

    /** Empty with too little history. Of the plant, only its place and its first array are used. */
    public static Optional<ArrayFit> of(Plant place, Timeline timeline, double[] powerKw) {
        Sky sky = Sky.of(place, timeline);
        double[] energy = timeline.dailyKwh(powerKw);
        double[] clear = timeline.dailyKwh(sky.clearGhi());
        int[] usable = Column.rows(timeline.days(), day -> energy[day] > 0 && clear[day] > 0);
        if (usable.length < LEAST_DAYS) {
            return Optional.empty();
        }
        List<Integer> days = new ArrayList<>();
        for (int first = 0; first + LEAST_DAYS <= usable.length; first += BLOCK_DAYS) {
            Arrays.stream(usable, first, Math.min(usable.length, first + BLOCK_DAYS))
                    .boxed()
                    .sorted(Comparator.comparingDouble(day -> -energy[day] / clear[day]))
                    .limit(CLEAREST_PER_BLOCK)
                    .forEach(days::add);
        }
        int[] rows = days.stream()
                .flatMapToInt(day -> IntStream.range(timeline.start(day), timeline.start(day + 1)))
                .filter(i -> sky.up()[i] > LOWEST_SUN)
                .toArray();
        return rows.length < LEAST_DAYS
                ? Optional.empty()
                : Optional.of(new Search(place, timeline, sky, powerKw, rows, days.size()).best());
    }

    private static final class Search {
        private final Plant place;
        private final Sky sky;
        private final double[] powerKw;
        private final double[] airCelsius;
        private final @Nullable Double limit;
        private final int days;

        Search(Plant place, Timeline timeline, Sky all, double[] allPowerKw, int[] rows, int days) {
            this.place = place;
            this.days = days;
            sky = all.select(values -> Column.of(rows, i -> values[i]));
            powerKw = Column.of(rows, i -> allPowerKw[i]);
            airCelsius = Column.of(rows, i -> usualAir(place.latitude(), timeline.date(timeline.dayOf(i))));
            double peak = Sample.quantile(powerKw, 0.995);
            limit = Arrays.stream(powerKw).filter(power -> power > 0.985 * peak).count() > 0.08 * powerKw.length
                    ? peak
                    : null;
        }

        /** Cool modules flatter winter, which would pass for a steeper tilt. A rough climate takes most of that out. */
        private static double usualAir(double latitude, LocalDate date) {
            return 31
                    - 0.33 * Math.abs(latitude)
                    - 0.22 * latitude * Math.cos(2 * Math.PI * (date.getDayOfYear() - 20) / 365);
        }

        ArrayFit best() {
            ArrayFit best = fit(0, 180);
            for (int tilt = 10; tilt <= 90; tilt += 10) {
                for (int azimuth = 0; azimuth < 360; azimuth += 15) {
                    best = better(best, fit(tilt, azimuth));
                }
            }
            PvArray rough = best.array;
            for (double tilt = Math.max(0, rough.tilt() - 9); tilt <= Math.min(90, rough.tilt() + 9); tilt++) {
                for (int turn = -14; turn <= 14; turn += 2) {
                    best = better(best, fit(tilt, (rough.azimuth() + turn + 360) % 360));
                }
            }
            PvArray declared = place.arrays().get(0);
            return new ArrayFit(best.array, limit, days, best.misfit, fit(declared.tilt(), declared.azimuth()).misfit);
        }

        private static ArrayFit better(ArrayFit a, ArrayFit b) {
            return b.misfit < a.misfit ? b : a;
        }

        private ArrayFit fit(double tilt, double azimuth) {
            PvArray unit = PvArray.fixed(1, tilt, azimuth);
            double[] perKwp =
                    Exposure.clear(place.with(unit, null), sky.facing(unit)).typicalKw(airCelsius);
            double cap = limit == null ? Double.POSITIVE_INFINITY : limit;
            int[] free = Column.rows(perKwp.length, i -> powerKw[i] < 0.98 * cap);
            double kwp = Sample.quantile(Column.of(free, i -> powerKw[i] / perKwp[i]), 0.6);
            double error = 0;
            for (int i = 0; i < perKwp.length; i++) {
                error += Math.abs(Math.min(cap, kwp * perKwp[i]) - powerKw[i]);
            }
            double misfit = error / Arrays.stream(powerKw).sum();
            return new ArrayFit(PvArray.fixed(kwp > 0 ? kwp : 1, tilt, azimuth), limit, days, misfit, Double.NaN);
        }
    }

    public boolean clearlyBeatsDeclared() {
        return misfit <= POOR_MISFIT && declaredMisfit > 2 * misfit;
    }

    /** Degrees between this plane and another's. */
    public double angleTo(PvArray other) {
        Surface theirs = Surface.of(other);
        return Math.toDegrees(Math.acos(
                Math.min(1, Surface.of(array).incidence(new Sun(theirs.east(), theirs.north(), theirs.up())))));
    }
}
