package dev.morrow.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.BandScores;
import dev.morrow.stats.Scores;
import dev.morrow.stats.WeekScores;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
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
        double hours,
        int suspectIntervals,
        @JsonUnwrapped Scores scores,
        @JsonUnwrapped BandScores band,
        Scores persistence,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable WeekScores week) {

    private record Metric(String name, Function<Scores, @Nullable Double> value, int places) {}

    private static final List<Metric> METRICS = List.of(
            new Metric("NMAE, % of kWp", Scores::nmaePct, 2),
            new Metric("RMSE, % of kWp", Scores::rmsePct, 2),
            new Metric("Skill against persistence, %", Scores::skillPct, 1),
            new Metric("MAE, kW", Scores::maeKw, 3),
            new Metric("RMSE, kW", Scores::rmseKw, 3),
            new Metric("Bias (forecast - measured), kW", Scores::biasKw, 3),
            new Metric("nRMSE, % of peak", Scores::nrmsePct, 2),
            new Metric("WMAE, %", Scores::wmaePct, 2),
            new Metric("EMAE, %", Scores::emaePct, 2),
            new Metric("OMAE, %", Scores::omaePct, 2),
            new Metric("MAPE, %", Scores::mapePct, 2));

    public static ScoreSheet of(
            Scoring scoring,
            List<Double> levels,
            @Nullable String method,
            @Nullable String protocol,
            @Nullable WeekScores week) {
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
                scores.intervals() * timeline.step().hours(),
                scoring.suspectIntervals(),
                scores,
                scoring.bandScores(levels),
                scoring.baseline(),
                week);
    }

    public String title() {
        return plant + ", " + from + " to " + to + (protocol == null ? "" : ", " + protocol);
    }

    public String scope() {
        return scores.intervals() + " intervals of " + step + ", "
                + (nightsIncluded ? "nights included" : "daylight only") + "; " + suspectIntervals
                + " are suspect, and scored as measured";
    }

    /** With a column for physics alone, if its scores are given. */
    Table table(@Nullable Scores physics) {
        if (week != null) {
            Table days = new Table("", requireNonNullElse(method, "forecast"), "last week's mean");
            days.add(
                    "MAPE of " + week.days() + " days' energy, %",
                    Table.cell(week.mapePct(), 1),
                    Table.cell(week.lastWeekMapePct(), 1));
            days.add("WMAE of the same, %", Table.cell(week.wmaePct(), 1), Table.cell(week.lastWeekWmaePct(), 1));
            return days;
        }
        Table table = new Table(Stream.of("", requireNonNullElse(method, "forecast"), "persistence", "physics")
                .limit(physics == null ? 3 : 4)
                .toArray(String[]::new));
        List<Scores> columns = physics == null ? List.of(scores, persistence) : List.of(scores, persistence, physics);
        for (Metric metric : METRICS) {
            table.rows()
                    .add(Stream.concat(
                                    Stream.of(metric.name),
                                    columns.stream()
                                            .map(column -> Table.cell(metric.value.apply(column), metric.places)))
                            .toList());
        }
        if (band.pinball() != null) {
            addOwn(table, "Pinball loss, share of kWp", band.pinball(), 5);
            addOwn(table, "CRPS, % of kWp", band.crpsPct(), 2);
            addOwn(table, "Producing time in p10-p90, %", band.coveragePct(), 1);
            addOwn(table, "Width of p10-p90, % of kWp", band.widthPct(), 1);
            addOwn(table, "Days' energy in p10-p90, %", band.dayCoveragePct(), 1);
        }
        return table;
    }

    private static void addOwn(Table table, String name, @Nullable Double value, int places) {
        table.rows()
                .add(Stream.of(name, Table.cell(value, places), "", "")
                        .limit(table.header().size())
                        .toList());
    }

    public String text() {
        return title() + "\n" + scope() + "\n\n" + table(null).text();
    }
}
