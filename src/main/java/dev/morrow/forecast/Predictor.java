package dev.morrow.forecast;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.Prediction;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.Band;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.registry.Weights;
import dev.morrow.solar.Resampling;

/** A loaded model. */
public record Predictor<M>(Provenance provenance, Method<?, M> method, Weights<M> weights) {
    /** How far back a method may look when it forecasts. */
    public static final int LOOKBACK_DAYS = 90;

    public static Predictor<?> load(ModelRegistry models, ModelCard card) {
        return load(models, card, Methods.named(card.provenance().method()));
    }

    private static <M> Predictor<M> load(ModelRegistry models, ModelCard card, Method<?, M> method) {
        return new Predictor<>(card.provenance(), method, models.weights(card, method));
    }

    /**
     * Forecasts the days from the first. The method gets a copy without anything measured from the cut-off on,
     * so it cannot look ahead.
     *
     * @param clearSkyKw for each quarter hour of the conditions
     */
    public Forecast forecast(Conditions conditions, double[] clearSkyKw, ForecastOrigin origin, int days) {
        Timeline all = conditions.timeline();
        int from = all.day(origin.from());
        Conditions window = conditions.slice(all.day(origin.from().minusDays(LOOKBACK_DAYS)), from + days);
        Timeline known = window.timeline();
        Prediction prediction =
                method.predict(weights.model(), window.blindFrom(known.day(origin.cutOff())), known.day(origin.from()));

        Timeline quarters = all.at(Step.QUARTER).slice(from, from + days);
        double[] clear = all.at(Step.QUARTER).slice(clearSkyKw, from, from + days);
        double[] power = Resampling.convert(
                prediction.powerKw(),
                all.step(),
                quarters,
                clear,
                conditions.plant().limitKw());
        Band band = weights.spread()
                .around(conditions.slice(from, from + days), power, clear, origin.live() == null ? 1 : 0);
        return new Forecast(quarters, power, clear, band, prediction.warnings());
    }
}
