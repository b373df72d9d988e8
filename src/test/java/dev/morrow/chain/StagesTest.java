package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.AsOf;
import dev.morrow.input.PlantData;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stage does its own part, and leaves a healthy plant alone. */
class StagesTest extends ChainCase {
    @Test
    void aHealthyPlantIsPhysicsAndWhatWasLearned() {
        PlantData data = read(Scenario.of(60));
        IssuedForecast issued = dayAhead(data, 60, 1);
        Conditions day =
                AsOf.inHindsight(data, Scenario.date(60), Scenario.date(61)).asMetered(Step.HOUR);
        assertThat(issued.layers())
                .extracting(Layer::stage)
                .containsExactlyElementsOf(
                        Arrays.stream(Stage.values()).map(Stage::key).toList());
        assertThat(kwh(issued, Stage.PHYSICS)).isCloseTo(day.timeline().dailyKwh(day.physicsKw())[0], within(1e-9));
        assertThat(factor(issued, Stage.LEARNED_MODEL))
                .as("the roof loses more than physics assumes")
                .isBetween(0.8, 0.98);
        assertThat(EnumSet.range(Stage.SECOND_OPINIONS, Stage.SAME_DAY))
                .allSatisfy(stage ->
                        assertThat(factor(issued, stage)).as(stage.key()).isCloseTo(1, within(0.002)));
        assertThat(kwh(issued, Stage.SAME_DAY)).isEqualTo(issued.forecast().dailyKwh()[0]);
        assertThat(issued.notices()).isEmpty();
    }

    @Test
    void aGoodSecondOpinionDrawsTheForecastTowardTheTruth() {
        Scenario scenario = Scenario.of(70).hasSecondOpinion("rival", 0.02);
        PlantData data = read(scenario);
        double before = 0, after = 0;
        for (int day = 64; day < 70; day++) {
            IssuedForecast issued = dayAhead(data, day, 1);
            before += Math.abs(kwh(issued, Stage.LEARNED_MODEL) - scenario.availableKwh(day));
            after += Math.abs(kwh(issued, Stage.SECOND_OPINIONS) - scenario.availableKwh(day));
        }
        assertThat(after).isLessThan(0.5 * before);
    }

    @Test
    void theLevelFollowsALostStringAndADeclaredArray() {
        IssuedForecast weakened = dayAhead(read(Scenario.of(60).keeps(0.5, 45)), 60, 1);
        assertThat(factor(weakened, Stage.LEVEL)).isCloseTo(0.5, within(0.06));
        assertThat(Notice.alerts(weakened.notices()))
                .extracting(Notice::kind)
                .containsExactly(NoticeKind.LEVEL_CHANGED);
        assertThat(factor(dayAhead(read(Scenario.of(60).gainsArray(5, 60)), 60, 1), Stage.LEVEL))
                .isCloseTo(2, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 50, 60})
    void aWeekOfRainIsNoChangeOfThePlant(int start) {
        IssuedForecast after = dayAhead(read(Scenario.of(start + 8).hasRains(start, start + 8)), start + 8, 1);
        assertThat(factor(after, Stage.LEVEL)).isGreaterThan(0.9);
        assertThat(Notice.alerts(after.notices())).isEmpty();
    }

    /** A forecast goes on from 45 days before the end of training. */
    @ParameterizedTest
    @ValueSource(ints = {40, 43, 45, 47})
    void aFailureIsNotForgottenAsItAges(int daysAgo) {
        assertThat(factor(dayAhead(read(Scenario.of(35 + daysAgo).keeps(0.5, 35)), 35 + daysAgo, 1), Stage.LEVEL))
                .isCloseTo(0.5, within(0.06));
    }

    @Test
    void theBandSaysWhenItIsOfAShorterLead() {
        IssuedForecast plain = dayAhead(read(Scenario.of(40)), 40, 3);
        assertThat(plain.notices())
                .singleElement()
                .extracting(Notice::kind, Notice::since)
                .containsExactly(NoticeKind.BAND_TOO_NARROW, Scenario.at(41, "00:00"));
        assertThat(plain.slice(Scenario.date(40), 1).notices()).isEmpty();
        assertThat(dayAhead(read(Scenario.of(40).hasWeatherRuns(4)), 40, 3).notices())
                .isEmpty();
    }

    @Test
    void aLimitOfOneDayCapsTheBandAndDoesNotMoveIt() {
        PlantData free = read(Scenario.of(64).limitedTo(19, 63, 64));
        Quantiles usual = dayAhead(free, 63, 1).forecast().band().hourKw();
        double limit = 0.8 * usual.at(12, 10);
        IssuedForecast limited = dayAhead(read(Scenario.of(64).limitedTo(limit, 63, 64)), 63, 1);
        Quantiles capped = limited.forecast().band().hourKw();
        for (int hour = 0; hour < 24; hour++) {
            assertThat(capped.at(hour, 10)).isCloseTo(Math.min(limit, usual.at(hour, 10)), within(1e-4));
        }
        assertThat(factor(limited, Stage.LIMIT)).isLessThan(0.9);
        assertThat(kwh(limited, Stage.LIMIT)).isBetween(dayQuantile(limited, 10), dayQuantile(limited, 90));
    }

    @Test
    void snowLowersTheForecastOfTheMethodThatFollowsIt() {
        PlantData data = read(Scenario.of(60).isUnderSnow(58, 62));
        IssuedForecast issued = dayAhead(data, 60, 1);
        assertThat(factor(issued, Stage.SNOW)).isLessThan(0.3);
        assertThat(dayQuantile(issued, 10)).isZero();
        assertThat(kinds(issued)).containsExactly(NoticeKind.SNOW_RISK);
        IssuedForecast paper =
                runner.forecast(store, data, Plants.quick("phann"), Scenario.date(60), 1, Scenario.at(60, "00:00"));
        assertThat(factor(paper, Stage.SNOW)).isEqualTo(1);
        assertThat(kinds(paper)).contains(NoticeKind.SNOW_RISK);
    }

    @Test
    void outagesThatRecurLowerThePowerAndOneThatLastsOnlyTheBand() {
        Scenario often = Scenario.of(60);
        IntStream.of(30, 34, 38, 42, 46, 50, 54).forEach(day -> often.isOff(day, day + 1));
        assertThat(factor(dayAhead(read(often), 60, 1), Stage.OUTAGES)).isBetween(0.8, 0.95);
        IssuedForecast off = dayAhead(read(Scenario.of(60).isOff(56, 60)), 60, 1);
        assertThat(factor(off, Stage.OUTAGES)).isGreaterThan(0.99);
        assertThat(dayQuantile(off, 10)).isZero();
        assertThat(off.notices())
                .singleElement()
                .extracting(Notice::kind, Notice::since)
                .containsExactly(NoticeKind.PLANT_OFF, Scenario.at(56, "00:00"));
    }

    @Test
    void calibrationStretchesTheSideThatHasLatelyBeenMissed() {
        ToDoubleFunction<Scenario> below = scenario -> {
            PlantData data = read(scenario);
            dayAhead(data, 60, 1);
            IssuedForecast issued = dayAhead(data, 65, 1);
            return 1 - dayQuantile(issued, 10) / dayQuantile(issued, 50);
        };
        assertThat(below.applyAsDouble(Scenario.of(65).keeps(0.8, 60)))
                .isGreaterThan(1.3 * below.applyAsDouble(Scenario.of(65)));
    }

    @Test
    void hoursThatAreOverHoldWhatWasMetered() {
        IssuedForecast evening = live(read(Scenario.of(61).isOff(60, 61)), Scenario.at(60, "22:00"));
        assertThat(kwh(evening, Stage.CALIBRATION)).isGreaterThan(5);
        assertThat(List.of(kwh(evening, Stage.SAME_DAY), evening.producedKwh(), dayQuantile(evening, 90)))
                .containsOnly(0.0);
    }
}
