package dev.morrow.report;

import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the clients of Solcast's rooftop API read: mean kW in half hours, stamped at their end. */
public final class SolcastJson {
    private static final int PERIOD_SECONDS = Step.HALF.seconds();
    private static final String PERIOD = "PT30M";

    /** Predbat's pattern needs the fraction. */
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss'.0000000Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    public record Sites(List<Site> sites, int totalRecords) {}

    /** A plant, with its azimuth as Solcast has it: 0 north, -90 east, 90 west and 180 south */
    public record Site(
            String resourceId,
            String name,
            double latitude,
            double longitude,
            double capacity,
            double capacityDc,
            double azimuth,
            double tilt) {}

    public record Forecasts(List<Period> forecasts) {}

    public record Actuals(List<Actual> estimatedActuals) {}

    public record Period(
            @Nullable BigDecimal pvEstimate,
            @Nullable BigDecimal pvEstimate10,
            @Nullable BigDecimal pvEstimate90,
            String periodEnd,
            String period) {}

    public record Actual(@Nullable BigDecimal pvEstimate, String periodEnd, String period) {}

    private SolcastJson() {}

    /** A site has one orientation, so that of the largest array stands for the plant. */
    public static Site site(Plant plant) {
        PvArray largest = Collections.max(plant.arrays(), Comparator.comparingDouble(PvArray::kwp));
        double ac = Math.min(plant.kwp(), plant.limitKw());
        double azimuth = largest.azimuth() < 180 ? 0 - largest.azimuth() : 360 - largest.azimuth();
        String name = plant.name();
        return new Site(name, name, plant.latitude(), plant.longitude(), ac, plant.kwp(), azimuth, largest.tilt());
    }

    /** From the half hour under way. */
    public static Forecasts forecasts(Forecast forecast, Instant now, int hours) {
        Series power = forecast.timeline().series(forecast.powerKw());
        Timeline halves = forecast.timeline().at(Step.HALF);
        Quantiles band = forecast.band().halfKw();
        Function<Integer, Series> level = percent -> halves.series(Column.of(halves.size(), i -> band.at(i, percent)));
        long first = now.getEpochSecond() / PERIOD_SECONDS * PERIOD_SECONDS;
        Function<Series, double[]> periods = series -> series.onto(first, PERIOD_SECONDS, 2 * hours);
        double[] mean = periods.apply(power);
        double[] low = periods.apply(level.apply(10));
        double[] high = periods.apply(level.apply(90));
        return new Forecasts(Arrays.stream(ForecastFormat.known(mean))
                .mapToObj(i -> new Period(
                        Decimals.number(mean[i]),
                        Decimals.number(Math.min(low[i], mean[i])),
                        Decimals.number(Math.max(high[i], mean[i])),
                        end(first, i),
                        PERIOD))
                .toList());
    }

    /**
     * What was measured in the half hours that are over, or where nothing was, the forecast.
     *
     * @param expectedKw comes before both, in the quarter hours that have it
     */
    public static Actuals actuals(Series measuredKw, Series expectedKw, Series forecastKw, Instant now, int hours) {
        long first = (now.getEpochSecond() / PERIOD_SECONDS - 2L * hours) * PERIOD_SECONDS;
        int quarter = Step.QUARTER.seconds();
        double[] expected = expectedKw.onto(first, quarter, 4 * hours),
                read = measuredKw.onto(first, quarter, 4 * hours),
                whole = measuredKw.onto(first, PERIOD_SECONDS, 2 * hours);
        IntToDoubleFunction best = i -> Double.isNaN(expected[i]) ? read[i] : expected[i];
        double[] measured = Column.of(
                whole.length,
                i -> Double.isNaN(expected[2 * i]) && Double.isNaN(expected[2 * i + 1])
                        ? whole[i]
                        : (best.applyAsDouble(2 * i) + best.applyAsDouble(2 * i + 1)) / 2);
        double[] power = forecastKw.onto(first, PERIOD_SECONDS, 2 * hours);
        Arrays.setAll(power, i -> Double.isNaN(measured[i]) ? power[i] : Math.max(0, measured[i]));
        return new Actuals(Arrays.stream(ForecastFormat.known(power))
                .mapToObj(i -> new Actual(Decimals.number(power[i]), end(first, i), PERIOD))
                .toList());
    }

    private static String end(long first, int period) {
        return STAMP.format(Instant.ofEpochSecond(first + (period + 1L) * PERIOD_SECONDS));
    }
}
