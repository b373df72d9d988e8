package dev.morrow.chain;

import dev.morrow.health.PlantHealth;
import dev.morrow.health.ReferencePlant;
import dev.morrow.history.AsOf;
import dev.morrow.history.Cleaning;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.catalog.Methods;
import dev.morrow.opinions.SecondOpinions;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.registry.Weights;
import java.util.List;

/**
 * How every forecast is made. Live, day-ahead and lead forecasts differ only in the view that they are given, and held-out ones
 * in the members too. One instance serves one history.
 */
public final class Chain<M> {
    /** How far back a method may look when it forecasts. */
    static final int LOOKBACK_DAYS = 90;

    /** The days of data before its first that a forecast depends on, down to those by which the oldest are cleaned. */
    public static final int HISTORY_DAYS = Calibrator.DAYS + LOOKBACK_DAYS + Cleaning.MEMORY_DAYS;

    private static final int MOST_CONTEST_DAYS = 28;

    private final Provenance provenance;
    private final Method<?, M> method;
    private final Weights<M> weights;
    private final Calibrator calibrator;

    Chain(Provenance provenance, Method<?, M> method, Weights<M> weights) {
        this.provenance = provenance;
        this.method = method;
        this.weights = weights;
        this.calibrator =
                new Calibrator(weights.spread(), provenance, (conditions, origin) -> banded(conditions, origin, 1));
    }

    public static Chain<?> load(ModelRegistry models, ModelCard card) {
        return load(models, card, Methods.named(card.provenance().method()));
    }

    private static <M> Chain<M> load(ModelRegistry models, ModelCard card, Method<?, M> method) {
        return new Chain<>(card.provenance(), method, models.weights(card, method));
    }

    /** From the weather to the power of the plant as it now is. */
    static Draft available(Window window, Members members, SecondOpinions opinions, boolean raw) {
        Draft draft = Draft.ofPhysics(window);
        draft = PowerStages.learnedModel(window, members, draft);
        draft = PowerStages.secondOpinions(window, members, opinions, draft);
        return PowerStages.level(window, raw, draft);
    }

    /** On to its band, and to what may take from it. */
    private Draft banded(Conditions conditions, ForecastOrigin origin, int days) {
        Window window = window(conditions, origin, days);
        Draft draft = available(window);
        draft = BandStages.band(window, method, weights, origin.firstLead(), draft);
        draft = BandStages.limit(window, draft);
        draft = DowntimeStages.snow(window, draft);
        return DowntimeStages.outages(window, draft);
    }

    /** On to the band that recent misses speak for. This is the forecast of so many days that have not begun. */
    public Draft ahead(AsOf known, int days) {
        Conditions conditions = known.conditions(method, provenance.step());
        ForecastOrigin origin = known.origin();
        Draft draft = days == 1 && origin.isDayAhead()
                ? calibrator.dayAhead(conditions, origin.from())
                : banded(conditions, origin, days);
        return BandStages.calibration(calibrator.upTo(conditions, origin.day()), known.plant(), draft);
    }

    /** And last, if the first of them has begun, to what its readings say. */
    public Draft sameDay(AsOf known, Draft ahead) {
        Forecast forecast = ahead.forecast();
        if (known.origin().isWithinDay()) {
            forecast = Forecast.join(
                    forecast.timeline(),
                    List.of(forecast, weights.sameDay().correct(forecast.slice(0, 1), known.soFar(), known.plant())));
        }
        return ahead.after(Stage.SAME_DAY, forecast.powerKw(), ahead.spread().with(forecast.band()), List.of());
    }

    /** All the stages, for so many days from the origin's first. */
    public Draft run(AsOf known, int days) {
        return sameDay(known, ahead(known, days));
    }

    private Draft available(Window window) {
        Members all = (conditions, firstDay) -> method.predict(weights.model(), conditions, firstDay);
        return available(window, all, weights.opinions(), method.adapts());
    }

    /** A copy without anything measured from the cut-off on, so that no stage can look ahead. */
    private Window window(Conditions conditions, ForecastOrigin origin, int days) {
        Timeline all = conditions.timeline();
        Conditions span =
                conditions.slice(all.day(origin.from().minusDays(LOOKBACK_DAYS)), all.day(origin.from()) + days);
        Conditions real = span.blindFrom(span.timeline().day(origin.cutOff()))
                .with(span.levels().knownAt(origin.instant()));
        PlantHealth.Checkpoint start = weights.health();
        int firstDay = real.timeline().day(origin.from());
        return start != null
                ? Window.ofReference(real, firstDay, new ReferencePlant(real, provenance.plant(), start))
                : Window.ofDeclared(real, firstDay, method.needsWeather() ? provenance.plant() : real.plant());
    }

    /** Its day-ahead forecasts of the last days of a history that it was not trained on, as far as held-out ones go; else missing. */
    public double[] onUnseenDays(Conditions history) {
        Timeline timeline = history.timeline();
        double[] power = Series.missing(history.size());
        for (int day = Math.max(0, timeline.days() - MOST_CONTEST_DAYS); day < timeline.days(); day++) {
            ForecastOrigin origin = ForecastOrigin.dayAhead(history.plant(), timeline.date(day), provenance.settings());
            if (!origin.cutOff().isBefore(provenance.until())) {
                double[] one = available(window(history, origin, 1)).powerKw();
                System.arraycopy(one, 0, power, timeline.start(day), one.length);
            }
        }
        return history.limited(power);
    }
}
