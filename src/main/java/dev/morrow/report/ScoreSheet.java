package dev.morrow.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.pipeline.Scoring;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code scores.json}.
 *
 * @param protocol how the forecast was made, if Morrow made it
 */
public record ScoreSheet(
        String plant,
        @Nullable String method,
        @Nullable String protocol,
        LocalDate from,
        LocalDate to,
        String step,
        boolean nightsIncluded,
        double kwp,
        double hours, int suspectIntervals,
        @JsonUnwrapped Scores scores,
        Scores persistence) {

    public static ScoreSheet of(Scoring scoring, @Nullable String method, @Nullable String protocol) {
        Timeline timeline = scoring.timeline();
        Scores scores = scoring.scores();
        return new ScoreSheet(
                scoring.plant().name(),
                method,
                protocol,
                timeline.first(),
                timeline.end().minusDays(1),
                timeline.step().toString(),
                scoring.nights(),
                scoring.plant().kwp(),
                scores.intervals() * timeline.step().hours(), scoring.suspectIntervals(),
                scores,
                scoring.baseline());
    }

    public String title() {
        return plant + ", " + from + " to " + to + (protocol == null ? "" : ", " + protocol);
    }

    public String scope() {
        return scores.intervals() + " intervals of " + step + ", "
                + (nightsIncluded ? "nights included" : "daylight only") + "; " + suspectIntervals + " are suspect, and scored as measured";
    }

    public Table table() {
        Table table = new Table("", requireNonNullElse(method, "forecast"), "persistence");
        add(table, "NMAE, % of kWp", Scores::nmaePct, 2);
        add(table, "RMSE, % of kWp", Scores::rmsePct, 2);
        add(table, "Skill against persistence, %", Scores::skillPct, 1);
        add(table, "MAE, kW", Scores::maeKw, 3);
        add(table, "RMSE, kW", Scores::rmseKw, 3);
        add(table, "Bias (forecast - measured), kW", Scores::biasKw, 3);
        add(table, "nRMSE, % of peak", Scores::nrmsePct, 2);
        add(table, "WMAE, %", Scores::wmaePct, 2);
        add(table, "EMAE, %", Scores::emaePct, 2);
        add(table, "OMAE, %", Scores::omaePct, 2);
        add(table, "MAPE, %", Scores::mapePct, 2);
        return table;
    }

    private void add(Table table, String name, Function<Scores, @Nullable Double> metric, int places) {
        table.add(name, Table.cell(metric.apply(scores), places), Table.cell(metric.apply(persistence), places));
    }

    public String text() {
        return title() + "\n" + scope() + "\n\n" + table().text();
    }
}
