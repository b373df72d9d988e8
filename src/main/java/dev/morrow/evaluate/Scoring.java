package dev.morrow.evaluate;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.history.AsOf;
import dev.morrow.history.Cleaning;
import dev.morrow.history.Observed;
import dev.morrow.history.QualityFlag;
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
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A forecast set beside what was measured, on one grid.
 *
 * @param measuredKw missing where a declared event explains the reading
 * @param unthrottledKw the same, with what the export limit held back, and missing where the plant was curtailed
 * @param persistenceKw the power measured 24 hours earlier
 * @param suspect above 0 where training would leave the reading out; it is scored all the same
 * @param underEventsKw the readings that events explain; null if there are none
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
        List<SourceForecast> sources,
        double @Nullable [] underEventsKw) {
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
            PlantData data, Series forecast, SortedMap<Integer, Series> levels, Timeline asked, boolean nights) {
        Timeline timeline = asked.at(shared(data, asked.step()));
        return of(
                data,
                timeline,
                forecast.onto(timeline),
                Quantiles.of(levels, timeline),
                Quantiles.missing(timeline.days()),
                nights);
    }

    /** With no forecast, for a total to add up. */
    public static Scoring ofReadings(PlantData data, Timeline days) {
        Timeline own = Timeline.of(
                data.plant().timezone(),
                shared(data, days.step()),
                days.first().minusDays(1),
                days.end().plusDays(1));
        return of(data, own, Series.missing(own.size()), Quantiles.missing(0), Quantiles.missing(0), true);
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
        IntPredicate explained = i -> observed.quality()[i] == QualityFlag.EVENT;
        double[] measured = Column.of(all.size(), i -> explained.test(i) ? Double.NaN : observed.meteredKw()[i]);
        double[] underEvents = Column.of(all.size(), i -> explained.test(i) ? observed.meteredKw()[i] : Double.NaN);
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
                sources,
                Series.known(underEvents) == 0 ? null : cut.apply(underEvents));
    }

    /** Refuses a forecast that has nothing in common with what was measured. */
    public Scoring requireOverlap(String place) {
        if (scores().intervals() == 0) {
            throw BadInputException.in(
                    place, "no interval has both a forecast and measured power", "Check that they cover the same days");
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
                sources.stream().map(source -> source.map(cut)).toList(),
                underEventsKw == null ? null : cut.apply(underEventsKw));
    }

    /** With the forecast kept only on the given intervals. */
    public Scoring only(IntPredicate intervals) {
        return with(i -> intervals.test(i) ? forecastKw[i] : Double.NaN);
    }

    /** For a forecast that was issued weekly. */
    public WeekScores weekScores(PlantData data) {
        AsOf known = AsOf.inHindsight(data, timeline.first().minusWeeks(1), timeline.end());
        return WeekScores.of(
                timeline.dailyKwh(forecastKw),
                known.timeline(Step.HOUR).dailyKwh(known.asMetered(Step.HOUR).powerKw()),
                kwp());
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

    /** All that was measured, for showing. */
    public double[] meteredKw() {
        double[] explained = underEventsKw;
        return explained == null
                ? measuredKw
                : Column.of(explained.length, i -> Double.isNaN(explained[i]) ? measuredKw[i] : explained[i]);
    }

    /** Those that were forecast and measured, and are not scored. */
    public int eventIntervals() {
        double[] explained = underEventsKw;
        return explained == null ? 0 : Column.count(explained.length, i -> !Double.isNaN(forecastKw[i] + explained[i]));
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
                sources,
                underEventsKw);
    }
}
