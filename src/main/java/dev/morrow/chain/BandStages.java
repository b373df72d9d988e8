package dev.morrow.chain;

import dev.morrow.band.Calibration;
import dev.morrow.band.Spread;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Method;
import dev.morrow.method.Uncertainty;
import dev.morrow.plant.Band;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.Weights;
import dev.morrow.solar.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The stages that put a band around the power, and keep both to what is possible. */
final class BandStages {
    private BandStages() {}

    /** In quarter hours, with the errors of the most similar past hours and days. */
    static <M> Draft band(Window window, Method<?, M> method, Weights<M> weights, int firstLead, Draft draft) {
        Conditions days = window.days();
        Timeline quarters = draft.quarters();
        double[] power = Resampling.convert(
                draft.powerKw(),
                days.timeline().step(),
                quarters,
                draft.clearSkyKw(),
                days.plant().limitKw());
        if (days.plant().hasDatedFacts()) {
            Arrays.setAll(power, i -> Math.min(power[i], days.plant().limitKw(quarters.date(quarters.dayOf(i)))));
        }
        Uncertainty own = method.uncertainty(
                weights.model(), window.modelled(), window.firstDay(), draft.powerKw(Stage.SECOND_OPINIONS));
        double[] scale = window.scale();
        SortedMap<Integer, double[]> errorsKw = new TreeMap<>(own.errorsKw());
        errorsKw.replaceAll((level, kw) -> Inputs.each(days, i -> kw[i] * scale[i]));
        Band band = weights.spread().around(days, power, draft.clearSkyKw(), firstLead, Quantiles.of(errorsKw));
        return draft.after(Stage.BAND, power, draft.spread().with(band).widened(own.widening()), List.of());
    }

    static Draft limit(Window window, Draft draft) {
        return draft.after(Stage.LIMIT, draft.powerKw(), draft.spread(), List.of());
    }

    /** The band stretched as recent misses call for, and with the risk of snow and outages mixed in. */
    static Draft calibration(Calibration calibration, Plant plant, Draft draft) {
        Band band = draft.spread().finish(draft.forecast(Stage.LIMIT), calibration, plant);
        return draft.after(Stage.CALIBRATION, draft.powerKw(), Spread.of(band, draft.quarters()), List.of());
    }
}
