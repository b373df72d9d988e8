package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.View;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that may train. */
final class ModelOptions {
    static final class MethodNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Methods.names().iterator();
        }
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: standard.")
    private @Nullable String method;

    @Option(names = "--step", paramLabel = "STEP", description = "15m, 30m or 1h. Default: 1h.")
    private @Nullable Step step;

    @Option(names = "--quantiles", paramLabel = "LEVELS", description = "Percentages, such as 10,50,90 or 1..99.")
    private @Nullable String quantiles;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials wanted in the ensemble, or repeats in a study. Default: the method's own.")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same model. Default: 1.")
    private @Nullable Long seed;

    @Option(
            names = "--issue-time",
            paramLabel = "HH:MM",
            description =
                    "A market's gate on the day before: no later weather run or power is seen. Default: midnight.")
    private @Nullable LocalTime issueTime;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one per core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    Settings settings() {
        String name = method == null ? null : Methods.forecasting(method).name();
        Integer wanted = trials == null ? null : Converters.within("--trials", trials, 1, Settings.MOST_TRIALS);
        return Settings.of(name, step, seed, wanted, issueTime);
    }

    Settings settings(PlantData data) {
        return settings().over(data.spec().settings());
    }

    View view(PlantData data) {
        return new View(settings(data).stepOrDefault(), levels());
    }

    /** A format's own step comes before that of plant.yaml, since its reader expects it. */
    View view(Step ofPlant, ForecastFormat format) {
        return new View(
                requireNonNullElse(step, format.usualStep() == Step.HOUR ? ofPlant : format.usualStep()), levels());
    }

    private List<Double> levels() {
        return quantiles == null ? List.of() : Quantiles.parseLevels(quantiles);
    }

    /** For a command that shows no band. The option stays accepted, for scripts that pass it to every command. */
    void ignoreQuantiles(Terminal terminal) {
        if (quantiles != null) {
            terminal.warn("--quantiles has no effect on this command");
        }
    }

    <T> T run(Terminal terminal, Function<LocalRunner, T> work) {
        Converters.within("--threads", threads, 1, 1024);
        try (TrialBar bar = new TrialBar(terminal, threads);
                LocalRunner runner = new LocalRunner(threads, bar)) {
            return work.apply(runner);
        }
    }
}
