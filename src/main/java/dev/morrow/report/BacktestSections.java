package dev.morrow.report;

import static java.util.Objects.requireNonNull;

import dev.morrow.backtest.Comparison;
import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Timeline;
import dev.morrow.report.Chart.Line;
import dev.morrow.stats.BandScores;
import dev.morrow.stats.Sample;
import dev.morrow.stats.Scores;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cards that show how a forecast fared. */
record BacktestSections(Scoring scoring) {
    private static final String NMAE = "NMAE, % of kWp";
    private static final int SHOWN_DAYS = 14;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    List<Section> all(ScoreSheet sheet, Scores physics) {
        List<Section> sections = new ArrayList<>(List.of(
                Section.of(
                                "Scores",
                                "Persistence repeats the day before; physics uses the weather and learns nothing.",
                                sheet.mainTable(physics))
                        .folding(sheet.week() == null ? sheet.table(physics) : null),
                calibration(),
                dailyEnergy()));
        if (sheet.week() != null) {
            return sections;
        }
        if (!sheet.sources().isEmpty()) {
            sections.add(Section.of(
                            "Each source against the combination",
                            SourceScores.CAPTION,
                            SourceScores.table(sheet.sources()))
                    .widened());
        }
        Timeline timeline = scoring.timeline();
        Scoring latest = scoring.slice(Math.max(0, timeline.days() - SHOWN_DAYS), timeline.days());
        sections.add(Section.of(
                        power("Forecast against measured", latest),
                        "The last " + latest.timeline().days() + " days. Drag to zoom, and double-click to go back.")
                .widened());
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

    private static Chart power(String title, Scoring days) {
        IntFunction<double[]> level =
                percent -> IntStream.range(0, days.timeline().size())
                        .mapToDouble(i -> days.quantiles().at(i, percent))
                        .toArray();
        return Chart.overTime(
                title,
                days.timeline(),
                List.of(
                        Line.band("p10 to p90", "sun", level.apply(10), level.apply(90)),
                        Line.of("Forecast", "line", "sun", days.forecastKw()),
                        Line.of("Measured", "line", "sky", days.measuredKw())));
    }

    private Section dailyEnergy() {
        Timeline timeline = scoring.timeline();
        IntFunction<double[]> level = percent -> IntStream.range(0, timeline.days())
                .mapToDouble(day -> scoring.dayKwh().at(day, percent))
                .toArray();
        return Section.of(
                        Chart.overLabels(
                                "Energy by day",
                                IntStream.range(0, timeline.days())
                                        .mapToObj(day -> DAY.format(timeline.date(day)))
                                        .toList(),
                                "",
                                "kWh",
                                List.of(
                                        Line.band("p10 to p90", "sun", level.apply(10), level.apply(90)),
                                        Line.of("Forecast", "line", "sun", timeline.dailyKwh(scoring.forecastKw())),
                                        Line.of("Measured", "dots", "sky", timeline.dailyKwh(scoring.measuredKw())))),
                        "Every day of the backtest.")
                .widened();
    }

    private static List<Section> byHourAndMonth(Map<String, Scoring> methods, String hourStyle) {
        Timeline timeline = methods.values().iterator().next().timeline();
        return List.of(
                Section.of(
                        grouped(
                                "Error by hour",
                                methods,
                                hourStyle,
                                "hour of the day",
                                i -> String.format(
                                        Locale.ROOT, "%02d", timeline.time(i).getHour())),
                        "Over all days."),
                Section.of(
                        grouped(
                                "Error by month",
                                methods,
                                "bars",
                                "",
                                i -> YearMonth.from(timeline.date(timeline.dayOf(i)))
                                        .toString()),
                        "Over all hours scored."));
    }

    private static Chart grouped(
            String title, Map<String, Scoring> methods, String style, String xUnit, IntFunction<String> group) {
        Map<String, List<Integer>> groups = IntStream.range(
                        0, methods.values().iterator().next().timeline().size())
                .boxed()
                .collect(Collectors.groupingBy(group::apply, TreeMap::new, Collectors.toList()));
        List<Line> lines = new ArrayList<>();
        methods.forEach((name, one) -> lines.add(Line.of(
                name,
                style,
                name.equalsIgnoreCase("persistence") ? "soft" : Chart.tone(lines.size()),
                groups.values().stream()
                        .mapToDouble(rows -> 100
                                / one.kwp()
                                * Sample.mean(rows.stream()
                                        .mapToDouble(i -> Math.abs(one.forecastKw()[i] - one.measuredKw()[i]))
                                        .toArray()))
                        .toArray())));
        return Chart.overLabels(title, List.copyOf(groups.keySet()), xUnit, NMAE, lines);
    }

    private List<Section> extremes() {
        Timeline timeline = scoring.timeline();
        List<Scoring> days = IntStream.range(0, timeline.days())
                .mapToObj(day -> scoring.slice(day, day + 1))
                .filter(day -> day.scores().wmaePct() != null
                        && 3 * day.scores().intervals() > day.timeline().size())
                .sorted(Comparator.comparingDouble(
                        day -> requireNonNull(day.scores().nmaePct())))
                .toList();
        return days.isEmpty()
                ? List.of()
                : List.of(
                        extreme("Best day", days.subList(0, Math.min(3, days.size()))),
                        extreme(
                                "Worst day",
                                IntStream.rangeClosed(1, Math.min(3, days.size()))
                                        .mapToObj(rank -> days.get(days.size() - rank))
                                        .toList()));
    }

    private static Section extreme(String title, List<Scoring> days) {
        return Section.of(
                power(title, days.get(0)),
                days.stream()
                                .map(day -> day.timeline().first() + " ("
                                        + Table.cell(day.scores().nmaePct(), 1) + " % of kWp)")
                                .collect(Collectors.joining(", then "))
                        + ".");
    }

    private Section calibration() {
        double[] levels =
                IntStream.rangeClosed(1, 19).mapToDouble(step -> 5.0 * step).toArray();
        int[] producing = IntStream.range(0, scoring.timeline().size())
                .filter(i -> scoring.forecastKw()[i] > BandScores.PRODUCING_SHARE * scoring.kwp()
                        && !Double.isNaN(scoring.measuredKw()[i]))
                .toArray();
        double[] observed = Arrays.stream(levels)
                .map(level -> Sample.mean(Arrays.stream(producing)
                        .mapToDouble(i ->
                                scoring.measuredKw()[i] <= scoring.quantiles().at(i, level) ? 100 : 0)
                        .toArray()))
                .toArray();
        return Section.of(
                Chart.overNumbers(
                        "Calibration",
                        levels,
                        "% promised",
                        "% observed",
                        List.of(
                                Line.of("Ideal", "dash", "soft", levels),
                                Line.of("Observed", "dots", "sun", observed))),
                "How often power stayed below each quantile. An honest band lies on the line.");
    }
}
