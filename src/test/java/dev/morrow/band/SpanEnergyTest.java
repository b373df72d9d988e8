package dev.morrow.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a world whose errors are known: normal, and each quarter hour's correlated with the one before. */
class SpanEnergyTest {
    private static final Timeline QUARTERS = Timeline.of(
            ZoneId.of("Europe/Rome"), Step.QUARTER, LocalDate.parse("2025-03-29"), LocalDate.parse("2025-04-01"));
    private static final double[] KW =
            Column.of(QUARTERS.size(), i -> Math.max(0, -10 * Math.cos(2 * Math.PI * i / 96)));

    private static double deviationKwh(int from, int to, double correlation) {
        return 0.15
                / 4
                * Math.sqrt(Column.sum(
                        from,
                        to,
                        i -> Column.sum(from, to, j -> KW[i] * KW[j] * Math.pow(correlation, Math.abs(i - j)))));
    }

    private static double kwh(int from, int to) {
        return Column.sum(from, to, i -> KW[i]) / 4;
    }

    private static Forecast forecast(double correlation) {
        Band band = Band.missing(QUARTERS);
        double[] normal = Column.map(
                band.dayKwh().levels(), level -> new NormalDistribution().inverseCumulativeProbability(level / 100));
        BiFunction<Integer, Integer, double[]> energy = (from, to) -> {
            double deviation = deviationKwh(from, to, correlation);
            return Column.map(normal, z -> kwh(from, to) + z * deviation);
        };
        for (Step step : Step.values()) {
            int parts = 4 / step.perHour();
            for (int row = 0; row < KW.length / parts; row++) {
                band.at(step)
                        .set(
                                row,
                                Column.map(energy.apply(row * parts, (row + 1) * parts), kwh -> kwh * step.perHour()),
                                99);
            }
        }
        for (int day = 0; day < QUARTERS.days(); day++) {
            band.dayKwh().set(day, energy.apply(QUARTERS.start(day), QUARTERS.start(day + 1)), 999);
        }
        return new Forecast(QUARTERS, KW.clone(), KW, band, List.of());
    }

    private static SpanEnergy span(Forecast forecast, int from, int to) {
        return SpanEnergy.of(
                forecast, QUARTERS.time(from).toInstant(), Instant.ofEpochSecond(QUARTERS.epochSecond(to)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 0.85, 0.95, 1})
    void theBandOfASpanWithinADayIsNearTheTrueOne(double correlation) {
        Forecast forecast = forecast(correlation);
        Random random = new Random(1);
        for (int draw = 0; draw < 100; draw++) {
            int from = random.nextInt(26, 60), to = from + random.nextInt(1, 36);
            SpanEnergy span = span(forecast, from, to);
            assertThat(span.kwh()).isCloseTo(kwh(from, to), within(1e-9));
            assertThat(span.kwh() - span.band().at(0, 10))
                    .as("%d to %d", from, to)
                    .isCloseTo(1.2816 * deviationKwh(from, to, correlation), withinPercentage(20));
        }
    }

    @Test
    void aQuarterAnHourAndADayOf23HoursKeepTheirOwnBands() {
        Forecast forecast = forecast(0.9);
        Band band = forecast.band();
        for (double level : band.dayKwh().levels()) {
            assertThat(span(forecast, 45, 46).band().at(0, level))
                    .isCloseTo(band.quarterKw().at(45, level) / 4, within(1e-4));
            assertThat(span(forecast, 44, 48).band().at(0, level))
                    .isCloseTo(band.hourKw().at(11, level), within(1e-4));
            assertThat(span(forecast, 96, 188).band().at(0, level))
                    .isCloseTo(band.dayKwh().at(1, level), within(1e-4));
            assertThat(span(forecast, 110, 180).band().at(0, level))
                    .as("the night adds nothing")
                    .isCloseTo(band.dayKwh().at(1, level), within(1e-4));
            assertThat(span(forecast, 80, 110).band().at(0, level)).isZero();
        }
    }

    @Test
    void aPartOfAQuarterCountsByItsLengthAndAHoleIsRefused() {
        Forecast forecast = forecast(0.9);
        Instant noon = QUARTERS.time(48).toInstant();
        assertThat(SpanEnergy.of(forecast, noon.plusSeconds(60), noon.plusSeconds(360))
                        .kwh())
                .isCloseTo(10.0 / 12, within(1e-9));
        forecast.powerKw()[50] = Double.NaN;
        forecast.band().quarterKw().set(50, Series.missing(23), 99);
        forecast.band().hourKw().set(12, Series.missing(23), 99);
        forecast.band().dayKwh().set(0, Series.missing(23), 99);
        assertThatThrownBy(() -> span(forecast, 40, 60)).hasMessageContaining("not all of that span");
        assertThat(span(forecast, 30, 50).band().at(0, 10)).isBetween(0.8 * kwh(30, 50), 0.95 * kwh(30, 50));
    }
}
