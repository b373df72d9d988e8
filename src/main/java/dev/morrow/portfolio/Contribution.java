package dev.morrow.portfolio;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.DataAge;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.solar.Sun;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a total needs of one plant's forecast, small enough to be kept for thousands.
 *
 * @param issuedAt null in a backtest, which has no one origin
 * @param quarterWidening how much wider its band is for quarter hours than for hours; likewise halfWidening
 * @param mostKw what no quantile passes; null unless an event or the export limit holds the plant back
 * @param widthKw of each quarter hour's band; null likewise
 */
public record Contribution(
        Plant plant,
        String method,
        @Nullable Instant issuedAt,
        DataAge age,
        @Nullable String attribution,
        @Nullable Double producedKwh,
        Timeline quarters,
        float[] powerKw,
        float[] clearSkyKw,
        Quantiles hourKw,
        Quantiles dayKwh,
        double quarterWidening,
        double halfWidening,
        List<Layer> layers,
        float @Nullable [] mostKw,
        float @Nullable [] widthKw,
        boolean hasEvents) {
    static final double[] LEVELS = {1, 5, 10, 30, 50, 70, 90, 95, 99};

    public Contribution { // Format 2 had none.
        layers = requireNonNullElse(layers, List.of());
    }

    public static Contribution of(IssuedForecast issued) {
        return of(
                issued.plant(),
                issued.method(),
                issued.forecast(),
                Optional.of(issued),
                issued.overlay().healthy() != null);
    }

    public static Contribution of(
            Plant plant, String method, Forecast forecast, Optional<IssuedForecast> issued, boolean heldBack) {
        Quantiles quarters = forecast.band().quarterKw();
        return new Contribution(
                plant,
                method,
                issued.map(IssuedForecast::issuedAt).orElse(null),
                issued.map(IssuedForecast::age).orElse(DataAge.UNKNOWN),
                issued.map(IssuedForecast::attribution).orElse(null),
                issued.map(IssuedForecast::producedKwh).orElse(null),
                forecast.timeline(),
                single(forecast.powerKw()),
                single(forecast.clearSkyKw()),
                forecast.band().hourKw().onto(LEVELS),
                forecast.band().dayKwh().onto(LEVELS),
                widening(forecast, Step.QUARTER),
                widening(forecast, Step.HALF),
                issued.map(IssuedForecast::layers).orElse(List.of()),
                heldBack
                        ? single(Column.of(
                                forecast.powerKw().length, i -> Math.max(forecast.powerKw()[i], quarters.at(i, 99))))
                        : null,
                heldBack
                        ? single(Column.of(forecast.powerKw().length, i -> quarters.at(i, 90) - quarters.at(i, 10)))
                        : null,
                forecast.warnings().stream().anyMatch(notice -> notice.kind() == NoticeKind.EVENT));
    }

    static float[] single(double[] values) {
        float[] single = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            single[i] = (float) values[i];
        }
        return single;
    }

    private static double widening(Forecast forecast, Step step) {
        ToDoubleFunction<Step> width =
                each -> IntStream.range(0, forecast.timeline().at(each).size())
                                .mapToDouble(i -> forecast.band().at(each).at(i, 90)
                                        - forecast.band().at(each).at(i, 10))
                                .filter(Double::isFinite)
                                .sum()
                        * each.hours();
        double ratio = width.applyAsDouble(step) / width.applyAsDouble(Step.HOUR);
        return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
    }

    /** The quarter hour that holds the second; negative outside the forecast. */
    int quarter(long second) {
        long quarter = Math.floorDiv(second - quarters.origin(), Step.QUARTER.seconds());
        return quarter < powerKw.length ? (int) Math.max(-1, quarter) : -1;
    }

    /** Whether the quarter hour from that second has daylight and no forecast. */
    boolean lacks(long second) {
        return (quarter(second) < 0 || Float.isNaN(powerKw[quarter(second)]))
                && !Sun.isDown(second + 450, plant.latitude(), plant.longitude());
    }

    /** The daylight of those quarter hours that it has no forecast of. */
    public List<Gap> gaps(Timeline wanted) {
        IntPredicate lacking = i -> lacks(wanted.epochSecond(i));
        List<Gap> gaps = new ArrayList<>();
        for (int start = Column.first(0, wanted.size(), lacking), end;
                start < wanted.size();
                start = Column.first(end, wanted.size(), lacking)) {
            end = Column.first(start, wanted.size(), lacking.negate());
            gaps.add(new Gap(
                    plant.name(),
                    wanted.time(start).toInstant(),
                    wanted.time(end).toInstant()));
        }
        return gaps;
    }

    /** The plant's own days whose daylight falls within those of a total. In a far zone, one of the total's has parts of two. */
    public static Timeline ownDays(Plant plant, Timeline total) {
        Timeline wanted = total.at(Step.QUARTER);
        List<LocalDate> lit = IntStream.range(0, wanted.size())
                .filter(i -> !Sun.isDown(wanted.epochSecond(i) + 450, plant.latitude(), plant.longitude()))
                .mapToObj(
                        i -> wanted.time(i).atZoneSameInstant(plant.timezone()).toLocalDate())
                .toList();
        return lit.isEmpty() || plant.timezone().equals(total.zone())
                ? Timeline.of(plant.timezone(), Step.QUARTER, total.first(), total.end())
                : Timeline.of(
                        plant.timezone(),
                        Step.QUARTER,
                        lit.get(0),
                        lit.get(lit.size() - 1).plusDays(1));
    }

    /** When its last daylight with a forecast ends. */
    long reach() {
        return quarters.series(Column.of(powerKw.length, i -> powerKw[i] + clearSkyKw[i]))
                .lastEnd(kw -> kw > 0)
                .map(Instant::getEpochSecond)
                .orElse(quarters.origin());
    }

    double mostKw(int quarter) {
        return mostKw == null ? Double.POSITIVE_INFINITY : mostKw[quarter];
    }

    /** Negative outside the forecast. */
    int day(LocalDate date) {
        return quarters.covers(date) ? quarters.day(date) : -1;
    }

    double kwh(int day) {
        return Column.sum(quarters.start(day), quarters.start(day + 1), i -> powerKw[i]) / 4;
    }

    /**
     * How far a level of the hour's band is from the forecast, shared among the hour's quarters as a clear sky is. A quarter hour
     * under a cap is all but certain, so a plant that is held back shares it as its bands are wide.
     */
    double deviationKw(int quarter, double level) {
        int first = quarter / 4 * 4;
        float[] shape = widthKw == null ? clearSkyKw : widthKw;
        double power = 0, mean = 0;
        for (int i = first; i < first + 4; i++) {
            power += powerKw[i] / 4.0;
            mean += shape[i] / 4.0;
        }
        double deviation = (hourKw.at(quarter / 4, level) - power) * (mean > 0 ? shape[quarter] / mean : 1);
        return mostKw == null
                ? deviation
                : Math.max(-powerKw[quarter], Math.min(mostKw[quarter] - powerKw[quarter], deviation));
    }
}
