package dev.morrow.cli;

import dev.morrow.backtest.Backtest;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import java.time.Duration;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which past days are forecast, and how. */
final class ProtocolOptions {
    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day to forecast. Needed unless --folds is given.")
    @Nullable
    LocalDate from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "The last day to forecast. Default: the last with power.")
    private @Nullable LocalDate to;

    @Option(
            names = "--refit",
            paramLabel = "DAYS",
            description = "Days between refits on all earlier days. Default: the method's own, 30 for most.")
    private @Nullable Integer refit;

    @Option(
            names = "--folds",
            paramLabel = "N",
            description =
                    "The papers' protocol instead: N random folds of days, each forecast by a model of all other days, later ones too.")
    private @Nullable Integer folds;

    @Option(
            names = "--lead",
            paramLabel = "TIME",
            description =
                    "Forecast each interval this long before it starts, such as 0h, 45m or 3h. Default: a day ahead.")
    private @Nullable Duration lead;

    @Option(names = "--daylight", description = "Score only the intervals with the sun up.")
    boolean daylight;

    Backtest.Result backtest(LocalRunner runner, PlantData data, Settings settings) {
        if (folds != null) {
            if (refit != null || lead != null) {
                throw new BadInputException(
                        "--folds and " + (lead == null ? "--refit" : "--lead") + " are different protocols. Give one.");
            }
            return new Backtest(runner, data, settings, from, to)
                    .inFolds(Converters.within("--folds", folds, 2, 10_000));
        }
        if (from == null) {
            throw new BadInputException(
                    "--from is missing. Give the first day to forecast, such as --from 2025-03-01.");
        }
        Backtest backtest = new Backtest(runner, data, settings, from, to);
        Integer days = refit == null ? null : Converters.within("--refit", refit, 1, 100_000);
        return lead == null ? backtest.walkForward(days) : backtest.walkForward(days, lead);
    }

    String name(Settings settings) {
        if (folds != null) {
            return folds + " folds of days, trained on later days too";
        }
        int days = Backtest.stride(Methods.named(settings.methodOrDefault()), refit);
        return "walking forward, refitted " + (days == 1 ? "daily" : "every " + days + " days")
                + (lead == null
                        ? ""
                        : ", each interval forecast " + Decimals.of((double) lead.toMinutes() / 60)
                                + " h before it starts");
    }
}
