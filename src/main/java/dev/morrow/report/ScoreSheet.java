package dev.morrow.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.evaluate.Scoring;
import dev.morrow.market.ImbalanceCosts;
import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.BandScores;
import dev.morrow.stats.Scores;
import dev.morrow.stats.WeekScores;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code scores.json}.
 *
 * @param protocol how the forecast was made, if Morrow made it
 * @param eventIntervals those that declared events explain, which are not scored
 * @param dayErrorPct the error of a day's energy that two days in three stay within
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
        int eventIntervals,
        @JsonUnwrapped Scores scores,
        @JsonUnwrapped BandScores band,
        @Nullable Double dayErrorPct,
        Scores persistence,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable WeekScores week,
        List<SourceScores> sources,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ImbalanceCosts.Cost> imbalance) {
    private record Metric(String name, Function<Scores, @Nullable Double> value, int places) {
        void addTo(Table table, List<Scores> columns) {
            table.add(name, Column.list(columns.size(), i -> Table.cell(value.apply(columns.get(i)), places)));
        }
    }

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
            @Nullable WeekScores week,
            List<ImbalanceCosts.Cost> imbalance) {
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
                scoring.kwp(),
                scores.intervals() * timeline.step().hours(),
                scoring.suspectIntervals(),
                scoring.eventIntervals(),
                scores,
                scoring.bandScores(levels),
                Scores.usualDayErrorPct(
                        timeline.dailyKwh(scoring.forecastKw()), timeline.dailyKwh(scoring.measuredKw())),
                scoring.baseline(),
                week,
                SourceScores.of(scoring),
                imbalance);
    }

    public String title() {
        return plant + ", " + from + " to " + to + (protocol == null ? "" : ", " + protocol);
    }

    public String scope() {
        return scores.intervals() + " intervals of " + step + ", "
                + (nightsIncluded ? "nights included" : "daylight only") + "; " + suspectIntervals
                + " are suspect, and scored as measured"
                + (eventIntervals == 0
                        ? ""
                        : "; " + eventIntervals + " more fall under declared events, and are not scored");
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
        Table table = new Table(
                "", requireNonNullElse(method, "forecast"), "persistence", physics == null ? List.of() : "physics");
        List<Scores> columns = physics == null ? List.of(scores, persistence) : List.of(scores, persistence, physics);
        METRICS.forEach(metric -> metric.addTo(table, columns));
        if (band.pinball() != null) {
            addOwn(table, "Pinball loss, share of kWp", band.pinball(), 5);
            addOwn(table, "CRPS, % of kWp", band.crpsPct(), 2);
            addOwn(table, "Producing time in p10-p90, %", band.coveragePct(), 1);
            addOwn(table, "Width of p10-p90, % of kWp", band.widthPct(), 1);
            addOwn(table, "Days' energy in p10-p90, %", band.dayCoveragePct(), 1);
        }
        return table;
    }

    /** The few rows that tell most, under plain names. */
    Table mainTable(Scores physics) {
        if (week != null) {
            return table(physics);
        }
        Table table = new Table("", requireNonNullElse(method, "forecast"), "persistence", "physics");
        List.of(
                        new Metric("Error, % of production", Scores::wmaePct, 1),
                        new Metric("Error, % of kWp", Scores::nmaePct, 2),
                        new Metric("RMSE, % of kWp", Scores::rmsePct, 2))
                .forEach(metric -> metric.addTo(table, List.of(scores, persistence, physics)));
        return table;
    }

    private static void addOwn(Table table, String name, @Nullable Double value, int places) {
        table.add(
                name,
                Table.cell(value, places),
                Collections.nCopies(table.header().size() - 2, ""));
    }

    Table imbalanceTable() {
        Table table = new Table(
                "Bid", "Hours", "Not settled", "Cost of imbalance", "Per MWh", "The forecast's, on those hours");
        imbalance.forEach(cost -> table.add(
                cost.name(),
                Table.cell(cost.hours(), 0),
                Table.cell(cost.unsettledHours(), 0),
                Table.cell(cost.imbalanceCost(), 2),
                Table.cell(cost.perMwh(), 2),
                Table.cell(cost.forecastCost(), 2)));
        return table;
    }

    /** What an owner wants to know first. */
    String summary() {
        Double wmae = scores.wmaePct();
        String days = "A day's energy is usually within " + Table.cell(dayErrorPct, 0)
                + " % of what was measured, on two days in three. ";
        String intervals = "Interval by interval, the errors add up to " + Table.cell(wmae, 0) + " % of production.";
        return ((dayErrorPct == null ? "" : days) + (wmae == null || week != null ? "" : intervals)).strip();
    }

    public String text() {
        return title() + "\n" + scope() + "\n" + summary() + "\n\n"
                + table(null).text()
                + (sources.isEmpty() ? "" : "\n" + SourceScores.table(sources).text())
                + (imbalance.isEmpty() ? "" : "\n" + imbalanceTable().text());
    }
}
