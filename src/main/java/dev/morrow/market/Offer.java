package dev.morrow.market;

import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Contribution;
import dev.morrow.solar.Exposure;
import dev.morrow.solar.Sky;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One plant's deliverable power as at the gate of each of its days.
 *
 * @param stood missing where there was no forecast
 * @param filled the same with the fallback there
 * @param reason why a day lacks any
 */
public record Offer(
        Plant plant,
        String method,
        Forecast stood,
        Forecast filled,
        boolean heldBack,
        Function<LocalDate, String> reason) {
    /** The days before its gate that the fallback looks at. */
    public static final int FALLBACK_DAYS = 14;

    private static final double USUAL_SHARE_OF_CLEAR_SKY = 0.5;
    /** Under a limit, only dawn and dusk may be known, and those say little of a day. */
    private static final double LEAST_KNOWN_SHARE = 0.3;

    /**
     * Fills what the plant's forecasts lack.
     *
     * @param heldBack whether an event or the export limit has lowered any of it
     * @param atGate the events that were known at a day's gate
     * @param pastKw the power of the days before, for the fallback; asked for only if that is needed
     */
    public static Offer of(
            Plant plant,
            String method,
            Forecast deliverable,
            boolean heldBack,
            Function<LocalDate, Events> atGate,
            Supplier<Series> pastKw,
            Function<LocalDate, String> reason) {
        Timeline quarters = deliverable.timeline();
        Series past = Series.known(deliverable.powerKw()) < quarters.size() ? pastKw.get() : Series.EMPTY;
        List<Forecast> filled = Column.list(quarters.days(), day -> {
            Forecast own = deliverable.slice(day, day + 1);
            if (Series.known(own.powerKw()) == own.powerKw().length) {
                return own;
            }
            Events events = atGate.apply(quarters.date(day));
            return fill(
                    own,
                    events.deliverable(
                            events.available(fallback(plant, own.timeline(), past), Series.EMPTY),
                            plant,
                            Series.EMPTY));
        });
        return new Offer(plant, method, deliverable, Forecast.join(quarters, filled), heldBack, reason);
    }

    /** Each day of a forecast of available power, capped by what was known at its gate. */
    public static Forecast deliverable(Plant plant, Forecast available, Function<LocalDate, Events> atGate) {
        Timeline quarters = available.timeline();
        return Forecast.join(
                quarters,
                Column.list(
                        quarters.days(),
                        day -> atGate.apply(quarters.date(day))
                                .deliverable(available.slice(day, day + 1), plant, Series.EMPTY)));
    }

    /** The share of a clear sky that the plant has lately made. The day before is left out, since the gate cuts it short. */
    private static Forecast fallback(Plant plant, Timeline day, Series pastKw) {
        Timeline before = Timeline.of(
                day.zone(),
                Step.QUARTER,
                day.first().minusDays(FALLBACK_DAYS + 1),
                day.first().minusDays(1));
        double[] past = pastKw.onto(before), pastClear = clearSkyKw(plant, before), clear = clearSkyKw(plant, day);
        int[] known = Column.rows(past.length, i -> past[i] >= 0 && pastClear[i] > 0);
        boolean enough = Column.sum(known, i -> pastClear[i])
                > LEAST_KNOWN_SHARE * Arrays.stream(pastClear).sum();
        double share = !enough
                ? USUAL_SHARE_OF_CLEAR_SKY
                : Column.sum(known, i -> plant.believedKw(past[i], day.first())) / Column.sum(known, i -> pastClear[i]);
        return new Forecast(
                day,
                Column.map(clear, kw -> Math.min(plant.limitKw(day.first()), share * kw)),
                clear,
                Band.missing(day),
                List.of());
    }

    private static double[] clearSkyKw(Plant plant, Timeline quarters) {
        return Exposure.clear(plant, Sky.of(plant, quarters)).nominalKw();
    }

    /** The fallback has no band, so it is bid as it is. */
    private static Forecast fill(Forecast own, Forecast fallback) {
        Timeline day = own.timeline();
        double[] power =
                Column.of(day.size(), i -> Double.isNaN(own.powerKw()[i]) ? fallback.powerKw()[i] : own.powerKw()[i]);
        Forecast filled =
                new Forecast(day, power, fallback.clearSkyKw(), own.slice(0, 1).band(), own.warnings());
        for (Step step : Step.values()) {
            Quantiles band = filled.band().at(step);
            double[] kw = filled.powerKw(step);
            for (int row : Column.rows(kw.length, i -> Double.isNaN(band.at(i, 50)))) {
                band.set(row, Column.map(band.levels(), level -> kw[row]), Double.POSITIVE_INFINITY);
            }
        }
        return filled;
    }

    Contribution contribution(Forecast forecast) {
        return Contribution.of(plant, method, forecast, Optional.empty(), heldBack);
    }

    public List<Shortfall> shortfalls(Timeline quarters) {
        return contribution(stood).gaps(quarters).stream()
                .map(gap -> new Shortfall(gap, reason.apply(LocalDate.ofInstant(gap.start(), plant.timezone())), true))
                .toList();
    }

    /** Of the plant by itself. */
    public Position position() {
        return new Position(filled, shortfalls(filled.timeline()));
    }
}
