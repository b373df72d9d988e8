package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.AsOf;
import dev.morrow.method.Conditions;
import dev.morrow.method.fusion.FusionWeights;
import dev.morrow.method.fusion.WeatherFusion;
import dev.morrow.plant.Column;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeatherFusionTest extends ChainCase {
    private static final int TODAY = 60;

    private double[] powerKw(IssuedForecast issued) {
        return issued.forecast().powerKw(Step.HOUR);
    }

    private IssuedForecast today(Scenario scenario) {
        return dayAhead(read(scenario), TODAY, 1);
    }

    private static double width(IssuedForecast issued) {
        return dayQuantile(issued, 90) - dayQuantile(issued, 10);
    }

    @Test
    void whenTheSourcesStopTheForecastIsThatOfThePlantsOwnWeatherAndSaysSo() {
        IssuedForecast alone = today(Scenario.of(TODAY));
        IssuedForecast stopped = today(Scenario.of(TODAY).hasWeatherModel("fine", 0.05, 0, TODAY));
        IssuedForecast going = today(Scenario.of(TODAY).hasWeatherModel("fine", 0.05, 0, TODAY + 1));
        assertThat(powerKw(stopped)).containsExactly(powerKw(alone), within(0.001));
        assertThat(kinds(stopped)).containsExactly(NoticeKind.SOURCE_MISSING);
        assertThat(kinds(going)).isEmpty();
        assertThat(width(going)).isLessThan(0.8 * width(stopped));
    }

    @Test
    void theBetterSourceWeighsMoreAndNoiseNothing() {
        Scenario scenario =
                Scenario.of(TODAY).hasWeatherModel("fine", 0.05, 20, 99).hasWeatherModel("coarse", 0.3, 0, 99);
        Conditions history = AsOf.inHindsight(read(scenario)).conditions(Step.HOUR);
        Random random = new Random(1);
        Map<String, Weather> sources = new TreeMap<>(history.weather().sources());
        sources.put(
                "noise",
                new Weather(
                        history.size(),
                        Map.of(
                                Weather.GHI,
                                Column.map(history.sky().clearGhi(), clear -> clear * random.nextDouble()))));
        List<WeatherFusion.Input> inputs = FusionWeights.learn(history.with(
                        new Weather(history.size(), history.weather().columns(), sources)))
                .orElseThrow()
                .inputs();
        assertThat(inputs).extracting(WeatherFusion.Input::source).containsExactly(null, "coarse", "fine");
        assertThat(inputs.get(2).weight()).isGreaterThan(1.5 * inputs.get(1).weight());
        assertThat(inputs.stream().mapToDouble(WeatherFusion.Input::weight).sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aSourceThatOnlyFillsAHoleHasNoVote() {
        Conditions day =
                AsOf.inHindsight(read(Scenario.of(2))).conditions(Step.HOUR).slice(0, 1);
        DoubleFunction<Weather> light =
                ghi -> new Weather(day.size(), Map.of(Weather.GHI, Column.of(day.size(), i -> ghi)));
        WeatherFusion fusion = new WeatherFusion(
                List.of(new WeatherFusion.Input(null, 0.5, 1, 1, 1), new WeatherFusion.Input("sound", 0.5, 1, 1, 1)));
        Weather filled = new Weather(
                day.size(), light.apply(900).columns(), Map.of("noise", light.apply(900), "sound", light.apply(300)));
        assertThat(fusion.of(day.with(filled)).fused().weather().get(Weather.GHI)[12])
                .isCloseTo(300, within(0.01));
    }

    @Test
    void dailyTotalsAreEnoughToTellTheBetterWeather() {
        Scenario scenario =
                Scenario.of(TODAY).hasWeatherModel("fine", 0.03, 0, 99).hasDailyTotalsUntil(TODAY - 1);
        Conditions history = AsOf.inHindsight(read(scenario)).conditions(Step.HOUR);
        assertThat(FusionWeights.learn(history).orElseThrow().inputs().get(1).weight())
                .isGreaterThan(0.6);
    }

    @Test
    void theMeanIsWeightedAndKeepsItsLevelWithoutABrightSource() {
        Conditions day =
                AsOf.inHindsight(read(Scenario.of(2))).conditions(Step.HOUR).slice(0, 1);
        DoubleFunction<double[]> constant = value -> Column.of(day.size(), i -> value);
        Weather bright = new Weather(
                day.size(),
                Map.of(
                        Weather.GHI,
                        constant.apply(500),
                        Weather.DHI,
                        constant.apply(125),
                        Weather.PRECIPITATION,
                        constant.apply(0.2)));
        Map<String, double[]> own = Map.of(Weather.GHI, constant.apply(400), Weather.PRECIPITATION, constant.apply(0));
        WeatherFusion fusion = new WeatherFusion(List.of(
                new WeatherFusion.Input(null, 0.75, 1, 1, 1), new WeatherFusion.Input("bright", 0.25, 1, 1.25, 1)));

        Weather both = fusion.of(day.with(new Weather(day.size(), own, Map.of("bright", bright))))
                .fused()
                .weather();
        assertThat(both.get(Weather.GHI)[12]).isCloseTo(425, within(1e-9));
        assertThat(both.get(Weather.DHI)[12]).isCloseTo(425 / 4.0, within(1e-9));
        assertThat(both.get(WeatherFusion.RAIN_CHANCE)[12]).isCloseTo(0.125, within(1e-9));
        assertThat(both.get(WeatherFusion.DISAGREEMENT)[12] * (day.sky().clearGhi()[12] + 20))
                .isCloseTo(100 / Math.sqrt(2), within(1e-9));

        WeatherFusion.Mix one = fusion.of(day.with(new Weather(day.size(), own)));
        assertThat(one.fused().weather().get(Weather.GHI)[12]).isCloseTo(425, within(1e-9));
        assertThat(one.presence()).containsOnly(0);
    }

    @Test
    void aDayOfZerosIsAHoleWhereAnotherModelHasLight(@TempDir Path home) {
        Path plant = Scenario.of(3).hasWeatherModel("fine", 0.03, 0, 99).write(home);
        Plants.edit(
                plant.resolve("sources/fine.csv"),
                line -> line.startsWith(Scenario.date(1).toString()) ? line.replaceFirst(",.*", ",0") : line);
        AsOf known = AsOf.inHindsight(Plants.read(plant));
        double[] ghi = known.weather(Step.HOUR).source("fine").get(Weather.GHI);
        assertThat(ghi[12]).isPositive();
        assertThat(ghi[24 + 12]).isNaN();
    }
}
