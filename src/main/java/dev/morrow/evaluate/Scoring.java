package dev.morrow.evaluate;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.history.AsOf;
import dev.morrow.history.Cleaning;
import dev.morrow.history.Observed;
import dev.morrow.input.PlantData;
import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.BandScores;
import dev.morrow.stats.Scores;
import dev.morrow.stats.WeekScores;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A forecast set beside what was measured, on one grid.
 *
 * @param unthrottledKw the same, with what the export limit held back, and missing where the plant was curtailed
 * @param persistenceKw the power measured 24 hours earlier
 * @param suspect above 0 where training would leave the reading out; it is scored all the same
 */
public record Scoring(
        Plant plant,
        Timeline timeline,
        double[] forecastKw,
        Quantiles quantiles,
        Quantiles dayKwh,
        double[] measuredKw,
        double[] unthrottledKw,
        double[] persistenceKw,
        double[] clearSkyKw,
        double[] suspect,
        boolean nights,
        List<SourceForecast> sources) {
    public Scoring {
        // Earlier formats had none.
        unthrottledKw = requireNonNullElse(unthrottledKw, measuredKw);
        sources = requireNonNullElse(sources, List.of());
    }

    /** At the step asked for, unless power comes at a longer one. */
    public static Scoring of(PlantData data, Forecast forecast, Step asked, boolean nights) {
        Timeline timeline = forecast.timeline().at(shared(data, asked));
        Band band = forecast.band();
        return of(data, timeline, forecast.powerKw(timeline.step()), band.at(timeline.step()), band.dayKwh(), nights);
    }

    /** Anyone's forecast, with its quantiles by level. */
    public static Scoring of(
            PlantData data, Series forecast, SortedMap<Integer, Series> levels, Step asked, boolean nights) {
        ZoneId zone = data.plant().timezone();
        Step step = shared(data, Collections.max(List.of(asked, Step.covering(forecast.stepSeconds()))));
        LocalDate end = forecast.lastDay(zone).orElseThrow().plusDays(1);
        Timeline timeline = Timeline.of(zone, step, forecast.firstDay(zone).orElseThrow(), end);
        SortedMap<Integer, double[]> columns = new TreeMap<>();
        levels.forEach((level, series) -> columns.put(level, series.onto(timeline)));
        Quantiles days = Quantiles.missing(timeline.days());
        return of(data, timeline, forecast.onto(timeline), Quantiles.of(columns), days, nights);
    }

    private static Step shared(PlantData data, Step asked) {
        return Collections.max(List.of(asked, Step.covering(data.power().stepSeconds())));
    }

    private static Scoring of(
            PlantData data,
            Timeline timeline,
            double[] forecastKw,
            Quantiles quantiles,
            Quantiles dayKwh,
            boolean nights) {
        Step step = timeline.step();
        AsOf known = AsOf.inHindsight(data, timeline.first().minusDays(Cleaning.MEMORY_DAYS), timeline.end());
        Timeline all = known.timeline(step);
        Observed observed = known.observed(step);
        double[] unthrottled = observed.unthrottledKw();
        double[] suspect = Column.of(
                all.size(), i -> observed.quality()[i] != null || unthrottled[i] > observed.meteredKw()[i] ? 1 : 0);
        double[] measured = observed.meteredKw().clone();
        double[] persistence = dayEarlier(measured, step);
        for (int i = 0; i < measured.length && !nights; i++) {
            measured[i] = known.sky(step).lit(i) ? measured[i] : Double.NaN;
        }
        UnaryOperator<double[]> cut = values -> all.slice(values, Cleaning.MEMORY_DAYS, all.days());

        OpenMeteoSpec service = data.spec().openMeteo();
        String own = requireNonNullElse(service == null ? null : service.model(), "the plant's own weather");
        List<SourceForecast> sources = data.weather().sources().isEmpty()
                ? List.of()
                : SourceForecast.of(known.asMetered(step).slice(Cleaning.MEMORY_DAYS, all.days()), own);
        return new Scoring(
                known.plant(),
                timeline,
                forecastKw,
                quantiles,
                dayKwh,
                cut.apply(measured),
                cut.apply(unthrottled),
                cut.apply(persistence),
                cut.apply(known.clearSkyKw(step)),
                cut.apply(suspect),
                nights,
                sources);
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
                quantiles.slice(timeline.start(fromDay), timeline.start(toDay)),
                dayKwh.slice(fromDay, toDay),
                cut.apply(measuredKw),
                cut.apply(unthrottledKw),
                cut.apply(persistenceKw),
                cut.apply(clearSkyKw),
                cut.apply(suspect),
                nights,
                sources.stream().map(source -> source.map(cut)).toList());
    }

    /** With the forecast kept only on the given intervals. */
    public Scoring only(IntPredicate intervals) {
        return with(i -> intervals.test(i) ? forecastKw[i] : Double.NaN);
    }

    /** For a forecast that was issued weekly. */
    public WeekScores weekScores(PlantData data) {
        AsOf known = AsOf.inHindsight(data, timeline.first().minusWeeks(1), timeline.end());
        return WeekScores.of(
                timeline.dailyKwh(forecastKw), known.timeline(Step.HOUR).dailyKwh(known.meteredKw(Step.HOUR)), kwp());
    }

    /** What is installed on those days, which percentages are of. */
    public double kwp() {
        return plant.kwp(timeline);
    }

    /** Against the available power, where the plant was held back: for judging the plant or the model, and not the bid. */
    public Scoring unthrottled() {
        double[] withheld =
                dayEarlier(Column.of(measuredKw.length, i -> unthrottledKw[i] - measuredKw[i]), timeline.step());
        double[] persistence =
                Column.of(measuredKw.length, i -> persistenceKw[i] + (withheld[i] > 0 ? withheld[i] : 0));
        return with(forecastKw, unthrottledKw, persistence);
    }

    public int suspectIntervals() {
        return (int) Column.count(suspect.length, i -> suspect[i] > 0 && !Double.isNaN(forecastKw[i] + measuredKw[i]));
    }

    public Scores scores() {
        return Scores.of(forecastKw, measuredKw, persistenceKw, clearSkyKw, kwp());
    }

    public BandScores bandScores(List<Double> levels) {
        return BandScores.of(quantiles, forecastKw, measuredKw, kwp(), levels, dayKwh, timeline.dailyKwh(measuredKw));
    }

    /** Persistence on the intervals that were forecast. */
    public Scores baseline() {
        return ofPersistence().scores();
    }

    public Scoring ofPersistence() {
        return with(i -> persistenceKw[i]);
    }

    /** Physics alone, on the same intervals. */
    public Scores physics(PlantData data) {
        double[] physics = physicsKw(data);
        return with(i -> physics[i]).scores();
    }

    public double[] physicsKw(PlantData data) {
        return AsOf.inHindsight(data, timeline.first(), timeline.end())
                .asMetered(timeline.step())
                .physicsKw();
    }

    /** Another forecast, wherever there is this one. */
    public Scoring with(IntToDoubleFunction otherKw) {
        double[] other =
                Column.of(forecastKw.length, i -> Double.isNaN(forecastKw[i]) ? Double.NaN : otherKw.applyAsDouble(i));
        return with(other, measuredKw, persistenceKw);
    }

    private Scoring with(double[] forecast, double[] measured, double[] persistence) {
        return new Scoring(
                plant,
                timeline,
                forecast,
                quantiles,
                dayKwh,
                measured,
                unthrottledKw,
                persistence,
                clearSkyKw,
                suspect,
                nights,
                sources);
    }
}
