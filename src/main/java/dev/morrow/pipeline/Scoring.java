package dev.morrow.pipeline;

import dev.morrow.input.PlantData;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A forecast set beside what was measured, on one grid.
 *
 * @param persistenceKw the power measured 24 hours earlier
 * @param suspect above 0 where training would leave the reading out; it is scored all the same
 */
public record Scoring(
        Plant plant,
        Timeline timeline,
        double[] forecastKw,
        double[] measuredKw,
        double[] persistenceKw,
        double[] clearSkyKw, double[] suspect, boolean nights) {

    /** At the step asked for, unless power comes at a longer one. */
    public static Scoring of(PlantData data, Forecast forecast, Step asked, boolean nights) {
        Alignment alignment = new Alignment(
                data,
                forecast.timeline().first().minusDays(Cleaning.MEMORY_DAYS),
                forecast.timeline().end());
        Step step = Collections.max(List.of(asked, alignment.powerStep()));
        Timeline all = alignment.timeline(step);
        double[] measured = alignment.powerKw(step);
        double[] persistence = dayEarlier(measured, step);
        for (int i = 0; i < measured.length && !nights; i++) {
            measured[i] = alignment.sky(step).lit(i) ? measured[i] : Double.NaN;
        }
        return new Scoring(
                        data.plant(),
                        all,
                        forecast.timeline().series(forecast.powerKw()).onto(all),
                        measured,
                        persistence,
                        alignment.clearSkyKw(step), alignment.suspect(step, Issue.of(data.plant(), all.end(), data.spec().settings())), nights).slice(Cleaning.MEMORY_DAYS, all.days());
    }

    /** Refuses a forecast that has nothing in common with what was measured. */
    public Scoring requireOverlap(PlantData data) {
        if (scores().intervals() == 0) {
            throw BadInputException.in(
                    data.place(),
                    "no interval has both a forecast and measured power",
                    "Check that they cover the same days");
        }
        return this;
    }

    static double[] dayEarlier(double[] values, Step step) {
        int day = Math.min(values.length, 24 * step.perHour());
        double[] earlier = Series.missing(values.length);
        System.arraycopy(values, 0, earlier, day, values.length - day);
        return earlier;
    }

    public Scoring slice(int fromDay, int toDay) {
        UnaryOperator<double[]> cut = values -> timeline.slice(values, fromDay, toDay);
        return new Scoring(
                plant,
                timeline.slice(fromDay, toDay),
                cut.apply(forecastKw),
                cut.apply(measuredKw),
                cut.apply(persistenceKw),
                cut.apply(clearSkyKw), cut.apply(suspect), nights);
    }

    public int suspectIntervals() {
        return (int) IntStream.range(0, suspect.length).filter(i -> suspect[i] > 0 && !Double.isNaN(forecastKw[i] + measuredKw[i])).count();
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
