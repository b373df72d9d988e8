package dev.morrow.cli;

import dev.morrow.evaluate.Evaluation;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.spread.AnalogQuantiles;
import dev.morrow.method.standard.Standard;
import dev.morrow.pipeline.Progress;
import dev.morrow.registry.ModelCard;
import dev.morrow.store.Json;
import java.util.List;

/**
 * A forecast from a stored model is over before the optimising compiler repays its work, while training cannot do without
 * it. So the launcher tries a forecast with that compiler off, and starts it afresh if the try ends with {@link #GAVE_UP}.
 */
final class QuickTry {
    static final boolean ON = Boolean.getBoolean("morrow.quickTry");
    private static final int GAVE_UP = 75;

    static final Progress NO_TRAINING = new Progress() {
        @Override
        public void preparing() {
            giveUp();
        }
    };

    private QuickTry() {}

    /** Ends the try, which has printed nothing yet, before it trains or waits: the run after it would do so again. */
    static void giveUp() {
        System.exit(GAVE_UP);
    }

    /** Loads Jackson on another core while the plant's files are read. */
    static void preload() {
        Thread thread = new Thread(() -> Json.prepare(List.of(
                PlantSpec.class,
                ModelCard.class,
                Evaluation.class,
                Standard.Model.class,
                AnalogQuantiles.class,
                IssuedForecast.class)));
        thread.setDaemon(true);
        thread.start();
    }
}
