package dev.morrow.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.forecast.DataAge;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.Overlay;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants with normal errors of a known correlation, for which the total's band is known too. */
class PortfolioTest {
    private static final LocalDate DAY = LocalDate.parse("2025-06-01");
    private static final Timeline PAST = Timeline.of(ZoneOffset.UTC, Step.HOUR, DAY.minusDays(50), DAY.plusDays(1));
    private static final double P90 = 1.2816;

    /** 10 kW all day, give or take 1. */
    private static Contribution plant(String name, ZoneId zone, LocalDate first, int days) {
        Timeline quarters = Timeline.of(zone, Step.QUARTER, first, first.plusDays(days));
        double[] power =
                IntStream.range(0, quarters.size()).mapToDouble(i -> 10).toArray();
        Band band = Band.missing(quarters);
        double[] levels = Arrays.stream(band.hourKw().levels())
                .map(level -> 10 + new NormalDistribution().inverseCumulativeProbability(level / 100))
                .toArray();
        IntStream.range(0, quarters.size() / 4).forEach(hour -> band.hourKw().set(hour, levels, 99));
        return Contribution.of(
                new Plant(name, 0, 0, zone, null, List.of(PvArray.fixed(20, 0, 180))),
                "standard",
                new Forecast(quarters, power, power, band, List.of()),
                Optional.empty(),
                false);
    }

    private static Forecast total(int plants, double correlation, double lastDaysFactor) {
        Random random = new Random(1);
        // Evenly drawn, so that the sample has the quantiles of its distribution.
        double[] shared = IntStream.range(0, PAST.size())
                .mapToDouble(
                        i -> new NormalDistribution().inverseCumulativeProbability((i + 0.5) * 0.618033988749895 % 1))
                .toArray();
        Portfolio portfolio = new Portfolio("all", ZoneOffset.UTC, DAY, DAY.plusDays(1), null);
        for (int plant = 0; plant < plants; plant++) {
            float[] errors = Contribution.single(IntStream.range(0, shared.length)
                    .mapToDouble(i -> (PAST.dayOf(i) >= 49 ? lastDaysFactor : 1)
                            * (Math.sqrt(correlation) * shared[i] + Math.sqrt(1 - correlation) * random.nextGaussian()))
                    .toArray());
            Function<Double, float[]> constant = value -> Contribution.single(
                    Arrays.stream(shared).map(unused -> value).toArray());
            Misses.Rows none = new Misses.Rows(new float[0], new float[0], new float[0]);
            portfolio.add(
                    plant("p" + plant, ZoneOffset.UTC, DAY, 1),
                    List.of(new Misses(
                            PAST.origin(),
                            new Misses.Rows(errors, constant.apply(-P90), constant.apply(P90)),
                            PAST.first(),
                            none)));
        }
        return portfolio.total(Instant.MIN).issued().forecast();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.7, 1})
    void theBandIsThatOfASumOfCorrelatedErrors(double correlation) {
        Forecast total = total(5, correlation, 1);
        assertThat(total.powerKw()).containsOnly(50);
        assertThat(total.band().hourKw().at(12, 90) - 50)
                .isCloseTo(P90 * Math.sqrt(5 + 20 * correlation), withinPercentage(8));
    }

    @Test
    void errorsOfTheDayAndOfTheDayBeforeAreNotSeen() {
        assertThat(total(5, 0.3, 100).band().hourKw().values())
                .isEqualTo(total(5, 0.3, 1).band().hourKw().values());
    }

    @Test
    void whatAPlantInAnotherZoneHasProducedCountsFromTheTotalsMidnight() {
        Contribution east = plant("east", ZoneOffset.ofHours(2), DAY, 2);
        Portfolio portfolio = new Portfolio("all", ZoneOffset.UTC, DAY, DAY.plusDays(1), null);
        Instant itsNoon = Instant.parse(DAY + "T10:00:00Z");
        Forecast forecast = new Forecast(
                east.quarters(), Column.of(192, i -> 10), new double[192], Band.missing(east.quarters()), List.of());
        portfolio.add(
                Contribution.of(new IssuedForecast(
                        east.plant(),
                        "standard",
                        null,
                        itsNoon,
                        forecast,
                        List.of(),
                        null,
                        null,
                        DataAge.UNKNOWN,
                        120.0,
                        List.of(),
                        List.of(),
                        Overlay.NONE)),
                List.of());
        assertThat(portfolio.total(Instant.MIN).issued().producedKwh()).isEqualTo(100);
    }

    @Test
    void daylightThatAPlantLacksHasNoTotalButItsNightDoes() {
        Portfolio portfolio = new Portfolio("all", ZoneOffset.UTC, DAY, DAY.plusDays(2), null);
        portfolio.add(plant("long", ZoneOffset.UTC, DAY, 2), List.of());
        portfolio.add(plant("short", ZoneOffset.ofHoursMinutes(5, 30), DAY, 1), List.of());
        Forecast total = portfolio.total(Instant.MIN).issued().forecast();
        double[] hours = total.powerKw(Step.HOUR);
        assertThat(new double[] {hours[12], hours[23]}).containsExactly(20, 10);
        assertThat(hours[36]).isNaN();
        assertThat(portfolio.total(Instant.MIN).shown(DAY, 2, Instant.MIN).missing())
                .containsOnlyKeys("short");
        assertThat(portfolio.total(Instant.MIN).shown(DAY, 1, Instant.MIN).missing())
                .isEmpty();
    }
}
