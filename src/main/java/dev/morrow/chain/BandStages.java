package dev.morrow.chain;

import dev.morrow.band.Calibration;
import dev.morrow.band.Spread;
import dev.morrow.history.HeldBack;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Method;
import dev.morrow.method.Uncertainty;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** The stages that put a band around the power, and keep both to what is possible. */
final class BandStages {
    private BandStages() {}

    /** In quarter hours, with the errors of the most similar past hours and days. */
    static <M> Draft band(Window window, Method<?, M> method, Weights<M> weights, int firstLead, Draft draft) {
        Conditions days = window.days();
        Timeline quarters = draft.quarters();
        double[] power = draft.inQuarters(draft.powerKw(), days);

        Uncertainty own = method.uncertainty(
                weights.model(), window.modelled(), window.firstDay(), draft.powerKw(Stage.SECOND_OPINIONS));
        double[] scale = window.scale();
        SortedMap<Integer, double[]> errorsKw = new TreeMap<>(own.errorsKw());
        errorsKw.replaceAll((level, kw) -> Inputs.each(days, i -> kw[i] * scale[i]));
        Band band = weights.spread().around(days, power, draft.clearSkyKw(), firstLead, Quantiles.of(errorsKw));
        int known = Math.max(weights.spread().byLead().size(), method.horizonDays());
        int beyond = Math.max(0, known + 1 - firstLead);
        Notice narrow = NoticeKind.BAND_TOO_NARROW.of(
                "from " + quarters.date(beyond) + " on, the band is that of " + (known == 1 ? "a day" : known + " days")
                        + " ahead, and likely too narrow, since the history has no forecasts from further ahead");
        List<Notice> said =
                beyond < quarters.days() ? List.of(narrow.on(quarters, beyond, quarters.days())) : List.of();
        return draft.after(Stage.BAND, power, draft.spread().with(band).widened(own.widening()), said);
    }

    /**
     * Capped at each day's own AC limit. Past errors were made without it, so it comes after the band. A quantile of a day's energy
     * loses what a day of that energy would; those of intervals are capped once they are calibrated.
     */
    static Draft limit(Window window, Draft draft) {
        Plant plant = window.real().plant();
        Timeline quarters = draft.quarters();
        double[] power = draft.powerKw().clone();
        Band band = draft.spread().band();
        Quantiles days = band.dayKwh().slice(0, quarters.days());
        for (int day = 0; day < quarters.days(); day++) {
            double limit = plant.limitKw(quarters.date(day));
            double[] free = quarters.slice(draft.powerKw(), day, day + 1);
            double kwh = Arrays.stream(free).sum() * Step.QUARTER.hours();
            if (limit < plant.limitKw() && kwh > 0) {
                int row = day;
                DoubleUnaryOperator capped = share -> Column.sum(0, free.length, i -> Math.min(limit, share * free[i]));
                double[] byLevel =
                        Column.map(days.levels(), level -> capped.applyAsDouble(days.at(row, level) / kwh) / 4);
                days.set(day, byLevel, Double.POSITIVE_INFINITY);
            }
            for (int i = quarters.start(day); i < quarters.start(day + 1); i++) {
                power[i] = Math.min(limit, power[i]);
            }
        }
        Band capped = new Band(band.quarterKw(), band.halfKw(), band.hourKw(), days);
        return draft.after(Stage.LIMIT, power, draft.spread().with(capped), List.of());
    }

    /** The band stretched as recent misses call for, with the risk of snow and outages mixed in, and wider where it is throttled. */
    static Draft calibration(Calibration calibration, Plant plant, Draft draft) {
        Band band = draft.spread().finish(draft.forecast(Stage.LIMIT), calibration, plant);
        if (plant.exportLimitKw() != null) {
            HeldBack.widen(band, draft.forecast(), plant);
        }
        return draft.after(Stage.CALIBRATION, draft.powerKw(), Spread.of(band, draft.quarters()), List.of());
    }
}
