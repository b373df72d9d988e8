package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.backtest.Backtest;
import dev.morrow.diagnose.Inspection;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.AsOf;
import dev.morrow.input.PlantData;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.stats.Scores;
import dev.morrow.store.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forecast is of the available power, whatever held the meter back and however coarse its readings are. */
class MeaningOfPowerTest extends ChainCase {
    @ParameterizedTest
    @CsvSource({"1.5, 0.2", "1.5, 0", "0, 0.6"})
    void aThrottledPlantIsJudgedByWhatItCouldMake(double limitKw, double houseKw) {
        Scenario scenario = Scenario.of(90, Step.QUARTER, 2).exportsAtMost(limitKw, houseKw);
        PlantData data = read(scenario);
        IssuedForecast issued = dayAhead(data, 60, 1);
        assertThat(kinds(issued)).doesNotContain(NoticeKind.MODEL_DOUBTFUL);
        Forecast month = new Backtest(runner, data, QUICK, Scenario.date(60), null)
                .walkForward(null)
                .forecast();
        Quantiles band = month.band().dayKwh();
        assertThat(IntStream.range(0, 30))
                .allSatisfy(day -> assertThat(month.dailyKwh()[day]).isBetween(band.at(day, 5), band.at(day, 95)));
        assertThat(Scoring.of(data, month, Step.HOUR, true)
                        .unthrottled()
                        .scores()
                        .skillPct())
                .isPositive();

        assertThat(Arrays.stream(month.dailyKwh()).sum())
                .as("an estimate from the dull hours, in which this roof is shaded, or from its declared size")
                .isCloseTo(
                        IntStream.range(60, 90)
                                .mapToDouble(scenario::availableKwh)
                                .sum(),
                        withinPercentage(15));
        assertThat(Notice.alerts(month.warnings())).isEmpty();
    }

    @Test
    void whatWasMeteredStandsThoughItIsAboveTheDeclaredLimit() {
        Scenario scenario = Scenario.of(41).declares("ac_limit_kw", "1");
        IssuedForecast evening = live(read(scenario), Scenario.at(40, "23:00"));
        assertThat(new double[] {evening.producedKwh(), evening.forecast().dailyKwh()[0]})
                .containsOnly(new double[] {scenario.availableKwh(40)}, within(0.01));
    }

    @Test
    void aSpikeIsNoEnergyAndALastingExcessCountsAsTheLimit() {
        Scenario scenario = Scenario.of(41).declares("ac_limit_kw", "4");
        int ten = scenario.timeline().start(40) + 10;
        double trueKw = scenario.meteredKw()[ten];
        scenario.meteredKw()[ten] = 150;
        assertThat(live(read(scenario), Scenario.at(40, "12:00")).forecast().powerKw(Step.HOUR)[10])
                .isCloseTo(trueKw, within(1.0));
        Arrays.fill(scenario.meteredKw(), ten - 3, ten + 2, 50);
        assertThat(live(read(scenario), Scenario.at(40, "12:00")).forecast().powerKw(Step.HOUR)[10])
                .isEqualTo(4);
    }

    @Test
    void aModelOfAConstantLimitIsNotUsedOnceThatHasRisen() {
        PlantData data = read(Scenario.of(100)
                .limitedTo(1.5, 0, 80)
                .declares("ac_limit_kw", "[{kw: 1.5}, {from: %s, kw: 20}]".formatted(Scenario.date(80))));
        assertThat(dayAhead(data, 78, 1).model())
                .isEqualTo(dayAhead(data, 79, 1).model())
                .isNotEqualTo(dayAhead(data, 80, 1).model());
        Forecast once = new Backtest(runner, data, QUICK, Scenario.date(40), null)
                .walkForward(200)
                .forecast();
        assertThat(once.warnings()).extracting(Notice::kind).doesNotContain(NoticeKind.LEVEL_CHANGED);
    }

    @Test
    void whatWasHeldBackDoesNotDependOnEmptyDaysBeforeTheFirst() {
        PlantData data = read(Scenario.of(40).exportsAtMost(0, 0.3));
        IntFunction<double[]> from = day -> {
            AsOf view = AsOf.inHindsight(data, Scenario.date(day), Scenario.date(40));
            return view.timeline(Step.HOUR).slice(view.observed(Step.HOUR).availableKw(), -day, 40 - day);
        };
        assertThat(from.apply(-60)).containsExactly(from.apply(0), within(1e-9));
    }

    @Test
    void aSpellOfSnowIsOneNoticeFromDayToDay() {
        PlantData data = read(Scenario.of(44).isUnderSnow(40, 44));
        assertThat(List.of(41, 42))
                .allSatisfy(day -> assertThat(
                                live(data, Scenario.at(day, "08:00")).notices())
                        .filteredOn(notice -> notice.kind() == NoticeKind.SNOW_RISK)
                        .singleElement()
                        .satisfies(spell -> {
                            assertThat(spell.id()).isEqualTo("snow-risk");
                            assertThat(spell.until()).isEqualTo(Scenario.at(day + 2, "00:00"));
                            assertThat(spell.text())
                                    .contains(
                                            Scenario.date(day).toString(),
                                            Scenario.date(day + 1).toString());
                        }));
    }

    @Test
    void aDayOffAfterANightOfFrostIsNoSnow() {
        IssuedForecast issued = dayAhead(read(Scenario.of(41).hasNightFrost(40).isOff(40, 41)), 41, 1);
        assertThat(kinds(issued)).doesNotContain(NoticeKind.SNOW_RISK);
        assertThat(factor(issued, Stage.SNOW)).isGreaterThan(0.9);
    }

    @Test
    void theHoursAtALowExportLimitTellThatThePlantIsLargerThanDeclared() {

        Scenario capped = Scenario.of(90, Step.QUARTER, 3).keeps(1.3, 0).exportsAtMost(1.5, 0);
        AsOf view = AsOf.inHindsight(read(capped));
        assertThat(Arrays.stream(view.timeline(Step.HOUR)
                                .dailyKwh(view.observed(Step.HOUR).unthrottledKw()))
                        .sum())
                .isCloseTo(
                        IntStream.range(0, 90).mapToDouble(capped::availableKwh).sum(), withinPercentage(10));
    }

    @Test
    void aThrottledMorningDoesNotLowerTheAfternoon() {
        IssuedForecast noon = live(read(Scenario.of(61).exportsAtMost(1, 0.2)), Scenario.at(60, "12:00"));
        assertThat(noon.forecast().powerKw(Step.HOUR)[11]).as("as metered").isLessThan(1.4);
        assertThat(noon.forecast().powerKw(Step.HOUR)[12]).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoggerAddsToTheDailyTotalsBeforeIt(boolean inOneFile) throws IOException {
        Scenario scenario = Scenario.of(122, Step.QUARTER, 7).hasDailyTotalsUntil(121);
        Path plant = scenario.write(folder);
        if (inOneFile) {
            Plants.edit(plant.resolve("power/days.csv"), row -> row.replace(",", "T00:00:00+02:00,"));
            Plants.edit(
                    plant.resolve("power/logger.csv"),
                    row -> row.substring(0, 26) + Double.parseDouble(row.substring(26)) / 4);
            Plants.append(
                    plant.resolve("power/days.csv"),
                    Files.readString(plant.resolve("power/logger.csv")).replace("time,power_kw\n", ""));
            Files.delete(plant.resolve("power/logger.csv"));
        }
        PlantData data = Plants.read(plant);
        IssuedForecast issued = dayAhead(data, 122, 1);
        IssuedForecast metered = dayAhead(read(Scenario.of(122, Step.QUARTER, 7)), 122, 1);
        assertThat(issued.notices()).isEmpty();
        assertThat(issued.forecast().dailyKwh()[0]).isCloseTo(metered.forecast().dailyKwh()[0], withinPercentage(5));
        assertThat(Inspection.of(data, Scenario.date(121)).problems()).isEmpty();
    }

    @Test
    void anArrayOrLimitThatComesLaterChangesNothingBeforeThen() {
        Function<Scenario, String> backtest = scenario -> {
            PlantData data = read(scenario);
            return Json.pretty(Scoring.of(
                            data,
                            new Backtest(runner, data, QUICK, Scenario.date(40), null)
                                    .walkForward(null)
                                    .forecast(),
                            Step.HOUR,
                            true)
                    .scores());
        };
        assertThat(backtest.apply(Scenario.of(50).gainsArray(5, 1000))).isEqualTo(backtest.apply(Scenario.of(50)));
        assertThat(backtest.apply(Scenario.of(50).declares("ac_limit_kw", "[{kw: 3}, {from: 2028-01-01, kw: 12}]")))
                .isEqualTo(backtest.apply(Scenario.of(50).declares("ac_limit_kw", "3")));
        PlantData shrinking = read(Scenario.of(50).losesArray(5, 1000));
        assertThat(dayAhead(shrinking, 50, 1).plant().kwp()).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard", "phann", "physical"})
    void aBacktestAcrossANewArrayIsScoredByWhatWasInstalled(String method) {
        Function<Scenario, Scoring> backtest = scenario -> {
            PlantData data = read(scenario);
            return Scoring.of(
                    data,
                    new Backtest(runner, data, Plants.quick(method), Scenario.date(40), null)
                            .walkForward(30)
                            .forecast(),
                    Step.HOUR,
                    true);
        };
        Scoring grown = backtest.apply(Scenario.of(60).gainsArray(5, 50));
        assertThat(grown.kwp()).isEqualTo(7.5);
        assertThat(grown.scores().nmaePct())
                .isCloseTo(backtest.apply(Scenario.of(60)).scores().nmaePct(), withinPercentage(20));
    }

    @Test
    void aLeadBeyondADayNeedsWeatherThatSaysWhenItWasIssued() {
        Backtest backtest = new Backtest(runner, read(Scenario.of(30)), QUICK, Scenario.date(29), null);
        assertThatThrownBy(() -> backtest.walkForward(null, Duration.ofDays(7)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("issued");
    }

    /** With the same weather at every lead, only the readings that are not known yet can tell the leads apart. */
    @Test
    void heldOutForecastsOfALongerLeadDoWithoutTheLatestReadings() {
        Path plant = Scenario.of(60).keeps(0.4, 30).write(folder);
        Plants.edit(plant.resolve("weather.csv"), row -> row + "," + Scenario.at(-10, "00:00"));
        Plants.replace(plant.resolve("weather.csv"), "temperature\n", "temperature,issued\n");
        IssuedForecast issued = dayAhead(Plants.read(plant), 60, 1);
        ModelRegistry models = new ModelRegistry(store);
        List<Double> errors =
                models.evaluation(models.card("roof", issued.model()).orElseThrow()).orElseThrow().byLead().stream()
                        .map(Scores::nmaePct)
                        .toList();
        assertThat(errors.subList(1, 7)).allMatch(error -> error > 1.2 * errors.get(0));
    }
}
