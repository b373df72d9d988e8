package dev.morrow.pipeline;

import dev.morrow.input.PlantData;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A forecast set beside what was measured, on one grid.
 *
 * @param persistenceKw the power measured 24 hours earlier
 */
public record Scoring(
        Plant plant,
        Timeline timeline,
        double[] forecastKw,
        double[] measuredKw,
        double[] persistenceKw,
        double[] clearSkyKw,
        boolean nights) {

    /** At the step asked for, unless forecast or power come at a longer one. */
    public static Scoring of(PlantData data, Series forecast, Step asked, boolean nights) {
        ZoneId zone = data.plant().timezone();
        LocalDate first = forecast.firstDay(zone).orElseThrow(() -> nothingToScore(data));
        Alignment alignment = new Alignment(
                data, first.minusDays(2), forecast.lastDay(zone).orElse(first).plusDays(1));
        Step step = Collections.max(List.of(asked, alignment.powerStep(), Step.covering(forecast.stepSeconds())));
        Timeline all = alignment.timeline(step);
        double[] measured = alignment.powerKw(step);
        double[] persistence = dayEarlier(measured, step);
        for (int i = 0; i < measured.length && !nights; i++) {
            measured[i] = alignment.sky(step).lit(i) ? measured[i] : Double.NaN;
        }
        UnaryOperator<double[]> cut = values -> all.slice(values, 2, all.days());
        Scoring scoring = new Scoring(
                data.plant(),
                all.slice(2, all.days()),
                cut.apply(forecast.onto(all)),
                cut.apply(measured),
                cut.apply(persistence),
                cut.apply(alignment.clearSkyKw(step)),
                nights);
        if (scoring.scores().intervals() == 0) {
            throw nothingToScore(data);
        }
        return scoring;
    }

    private static BadInputException nothingToScore(PlantData data) {
        return BadInputException.in(
                data.place(),
                "no interval has both a forecast and measured power",
                "Check that they cover the same days");
    }

    static double[] dayEarlier(double[] values, Step step) {
        int day = Math.min(values.length, 24 * step.perHour());
        double[] earlier = Series.missing(values.length);
        System.arraycopy(values, 0, earlier, day, values.length - day);
        return earlier;
    }

    public Scores scores() {
        return Scores.of(forecastKw, measuredKw, persistenceKw, clearSkyKw, plant.kwp());
    }

    /** Persistence on the intervals that were forecast. */
    public Scores baseline() {
        double[] paired = IntStream.range(0, forecastKw.length)
                .mapToDouble(i -> Double.isNaN(forecastKw[i]) ? Double.NaN : persistenceKw[i])
                .toArray();
        return Scores.of(paired, measuredKw, persistenceKw, clearSkyKw, plant.kwp());
    }
}
