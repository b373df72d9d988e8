package dev.morrow.report;

import static java.util.Objects.requireNonNull;

import dev.morrow.backtest.Comparison;
import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Column;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Timeline;
import dev.morrow.report.Chart.Line;
import dev.morrow.stats.BandScores;
import dev.morrow.stats.Sample;
import dev.morrow.stats.Scores;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cards that show how a forecast fared. */
record BacktestSections(Scoring scoring) {
    private static final String NMAE = "NMAE, % of kWp";
    private static final int SHOWN_DAYS = 14;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    List<Section> all(ScoreSheet sheet, Scores physics) {
        String baselines = "Persistence repeats the day before; physics uses the weather and learns nothing.";
        Section scores = Section.of("Scores", baselines, sheet.mainTable(physics))
                .folding(sheet.week() == null ? sheet.table(physics) : null);
        List<Section> sections = new ArrayList<>(List.of(scores, calibration(), dailyEnergy()));
        if (!sheet.imbalance().isEmpty()) {
            sections.add(Section.of(
                            "Cost of imbalance",
                            "In the currency of prices.csv, against having sold exactly what was metered. Under one imbalance price an error can pay, so a cost is partly luck.",
                            sheet.imbalanceTable())
                    .widened());
        }
        if (sheet.week() != null) {
            return sections;
        }
        if (!sheet.sources().isEmpty()) {
            Table sources = SourceScores.table(sheet.sources());
            sections.add(Section.of("Each source against the combination", SourceScores.CAPTION, sources)
                    .widened());
        }
        Timeline timeline = scoring.timeline();
        Scoring latest = scoring.slice(Math.max(0, timeline.days() - SHOWN_DAYS), timeline.days());
        String caption = "The last " + latest.timeline().days() + " days. Drag to zoom, and double-click to go back.";
        sections.add(
                power("Forecast against measured", latest).captioned(caption).widened());
        Map<String, Scoring> both = new LinkedHashMap<>();
        both.put("Forecast", scoring);
        both.put("Persistence", scoring.ofPersistence());
        sections.addAll(byHourAndMonth(both, "bars"));
        sections.addAll(extremes());
        return sections;
    }

    static List<Section> sideBySide(List<Comparison.Entry> entries) {
        Map<String, Scoring> methods = new LinkedHashMap<>();
        entries.forEach(entry -> methods.put(entry.method(), entry.scoring()));
        return byHourAndMonth(methods, "line");
    }

    private static Line band(Quantiles quantiles, int rows) {
        double[] low = Column.of(rows, i -> quantiles.at(i, 10));
        return Line.band("p10 to p90", "sun", low, Column.of(rows, i -> quantiles.at(i, 90)));
    }

    private static Chart power(String title, Scoring days) {
        Line forecast = Line.of("Forecast", "line", "sun", days.forecastKw());
        Line measured = Line.of("Measured", "line", "sky", days.meteredKw());
        return Chart.overTime(
                title, days.timeline(), band(days.quantiles(), days.timeline().size()), forecast, measured);
    }

    private Section dailyEnergy() {
        Timeline timeline = scoring.timeline();
        List<String> days = Column.list(timeline.days(), day -> DAY.format(timeline.date(day)));
        Line forecast = Line.of("Forecast", "line", "sun", timeline.dailyKwh(scoring.forecastKw()));
        Line measured = Line.of("Measured", "dots", "sky", timeline.dailyKwh(scoring.meteredKw()));
        Chart chart = Chart.overLabels(
                "Energy by day", days, "", "kWh", band(scoring.dayKwh(), days.size()), forecast, measured);
        return chart.captioned("Every day of the backtest.").widened();
    }

    private static List<Section> byHourAndMonth(Map<String, Scoring> methods, String hourStyle) {
        Timeline timeline = methods.values().iterator().next().timeline();
        IntFunction<String> hour =
                i -> String.format(Locale.ROOT, "%02d", timeline.time(i).getHour());
        IntFunction<String> month =
                i -> YearMonth.from(timeline.date(timeline.dayOf(i))).toString();
        return List.of(
                grouped("Error by hour", methods, hourStyle, "hour of the day", hour)
                        .captioned("Over all days."),
                grouped("Error by month", methods, "bars", "", month).captioned("Over all hours scored."));
    }

    private static Chart grouped(
            String title, Map<String, Scoring> methods, String style, String xUnit, IntFunction<String> group) {
        int size = methods.values().iterator().next().timeline().size();
        Map<String, List<Integer>> groups = IntStream.range(0, size)
                .boxed()
                .collect(Collectors.groupingBy(group::apply, TreeMap::new, Collectors.toList()));
        List<Line> lines = new ArrayList<>();
        methods.forEach((name, one) -> {
            ToDoubleFunction<Integer> error = i -> Math.abs(one.forecastKw()[i] - one.measuredKw()[i]);
            double[] nmae = Column.of(groups.values(), rows -> 100 / one.kwp() * Sample.mean(Column.of(rows, error)));
            lines.add(Line.of(
                    name, style, name.equalsIgnoreCase("persistence") ? "soft" : Chart.tone(lines.size()), nmae));
        });
        return Chart.overLabels(title, List.copyOf(groups.keySet()), xUnit, NMAE, lines.toArray(Line[]::new));
    }

    private List<Section> extremes() {
        List<Scoring> days = IntStream.range(0, scoring.timeline().days())
                .mapToObj(day -> scoring.slice(day, day + 1))
                .filter(day -> day.scores().wmaePct() != null
                        && 3 * day.scores().intervals() > day.timeline().size())
                .sorted(Comparator.comparingDouble(
                        day -> requireNonNull(day.scores().nmaePct())))
                .toList();
        int shown = Math.min(3, days.size());
        List<Scoring> worst = Column.list(shown, rank -> days.get(days.size() - 1 - rank));
        return shown == 0
                ? List.of()
                : List.of(extreme("Best day", days.subList(0, shown)), extreme("Worst day", worst));
    }

    private static Section extreme(String title, List<Scoring> days) {
        return power(title, days.get(0))
                .captioned(days.stream()
                                .map(day -> day.timeline().first() + " ("
                                        + Table.cell(day.scores().nmaePct(), 1) + " % of kWp)")
                                .collect(Collectors.joining(", then "))
                        + ".");
    }

    private Section calibration() {
        double[] levels =
                IntStream.rangeClosed(1, 19).mapToDouble(step -> 5.0 * step).toArray();
        int[] producing = Column.rows(
                scoring.timeline().size(),
                i -> scoring.forecastKw()[i] > BandScores.PRODUCING_SHARE * scoring.kwp()
                        && !Double.isNaN(scoring.measuredKw()[i]));
        double[] observed = Column.map(
                levels,
                level -> Sample.mean(Column.of(
                        producing,
                        i -> scoring.measuredKw()[i] <= scoring.quantiles().at(i, level) ? 100 : 0)));
        Line ideal = Line.of("Ideal", "dash", "soft", levels);
        Line seen = Line.of("Observed", "dots", "sun", observed);
        return Chart.overNumbers("Calibration", levels, "% promised", "% observed", ideal, seen)
                .captioned("How often power stayed below each quantile. An honest band lies on the line.");
    }
}
