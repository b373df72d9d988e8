package dev.morrow.cli;

import dev.morrow.Plants;
import dev.morrow.backtest.Backtest;
import dev.morrow.band.SpanEnergy;
import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.BandScores;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** How often the energy of a span lies between its p10 and p90, in day-ahead backtests. */
record SpanTable(AccuracyTables table) {
    private static final List<Integer> HOURS = List.of(3, 6, 48);

    void measure() {
        table.row("Plant", "3 hours, %", "6 hours, %", "48 hours, %", "3 hours, added up, %", "6 hours, added up, %");
        for (ReferenceData.Site site : Stream.of(
                        AccuracyTables.SEVEN,
                        ReferenceData.OTHERS,
                        List.of(ReferenceData.BUDVA, ReferenceData.LITHUANIA))
                .flatMap(List::stream)
                .toList()) {
            PlantData data = Plants.read(table.data.plant(site));
            Forecast forecast;
            try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
                forecast = new Backtest(
                                runner, data, Settings.NONE, LocalDate.parse(site.from()), LocalDate.parse(site.to()))
                        .walkForward(null)
                        .forecast();
            }
            Scoring hours = Scoring.of(data, forecast, Step.HOUR, true);
            List<String> cells = new ArrayList<>(List.of("`" + site.name() + "`"));
            HOURS.forEach(length -> cells.add(held(forecast, hours, length, false)));
            HOURS.subList(0, 2).forEach(length -> cells.add(held(forecast, hours, length, true)));
            table.row(cells.toArray());
        }
    }

    /** Of the spans that start on any hour, are measured throughout, and are forecast to produce. */
    private static String held(Forecast forecast, Scoring hours, int length, boolean addedUp) {
        Timeline timeline = hours.timeline();
        int held = 0, all = 0;
        for (int first = 0; first + length <= timeline.size(); first++) {
            int end = first + length;
            double measured = Column.sum(first, end, i -> hours.measuredKw()[i]);
            if (!Double.isNaN(measured)
                    && Column.sum(first, end, i -> hours.forecastKw()[i]) / length
                            > BandScores.PRODUCING_SHARE * hours.plant().kwp()) {
                int start = first;
                Quantiles band = SpanEnergy.of(
                                forecast.slice(timeline.dayOf(first), timeline.dayOf(end - 1) + 1),
                                timeline.time(first).toInstant(),
                                Instant.ofEpochSecond(timeline.epochSecond(end)))
                        .band();
                DoubleUnaryOperator at = level ->
                        addedUp ? Column.sum(start, end, i -> hours.quantiles().at(i, level)) : band.at(0, level);
                held += at.applyAsDouble(10) <= measured && measured <= at.applyAsDouble(90) ? 1 : 0;
                all++;
            }
        }
        return Decimals.fixed(100.0 * held / all, 1);
    }
}
