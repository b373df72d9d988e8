package dev.morrow.input;

import static java.util.Objects.requireNonNull;

import dev.morrow.input.config.PlantYamlText;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import dev.morrow.solar.Sky;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A plant that never existed, with weather that drifts from day to day and a forecast that gets it partly wrong. Its
 * modules lose more than physics assumes, and something shades them in the early morning, so there is something to learn.
 */
public record SimulatedPlant(Plant plant, Timeline timeline, double[] powerKw, Weather forecast, Weather measured) {
    public static final String MARK = "# A simulated plant: none of its numbers was measured.";

    public static final Plant DEMO =
            new Plant("demo", 45.5, 9.2, ZoneId.of("Europe/Rome"), 8.0, List.of(PvArray.fixed(9.8, 30, 174)));

    public static SimulatedPlant of(Plant plant, Step step, LocalDate first, LocalDate end, long seed) {
        Timeline timeline = Timeline.of(plant.timezone(), step, first, end);
        Sky sky = Sky.of(plant, timeline);
        Random random = new Random(seed);
        double[] real = new double[timeline.size()];
        double[] expected = new double[real.length];
        double[] season = new double[real.length];
        double memory = Math.exp(-step.hours() / 3);
        double front = 0, passing = 0;
        for (int day = 0; day < timeline.days(); day++) {
            front = 0.4 * front + 1.5 * random.nextGaussian();
            double misjudged = 0.5 * random.nextGaussian();
            double trend = random.nextGaussian();
            for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
                passing = memory * passing + 0.6 * Math.sqrt(1 - memory * memory) * random.nextGaussian();
                double foreseen = 1 + front + trend * sky.east()[i];
                real[i] = clearSkyIndex(foreseen + misjudged + passing);
                expected[i] = clearSkyIndex(foreseen + 0.3 * passing + 0.3);
                season[i] = -Math.signum(plant.latitude())
                        * Math.cos(2 * Math.PI * (timeline.date(day).getDayOfYear() - 20) / 365);
            }
        }
        Weather measured = weather(sky, real, season);
        double[] power = Exposure.of(plant, sky, measured).typicalKw(measured.get(Weather.TEMPERATURE));
        for (int i = 0; i < power.length; i++) {
            boolean shaded = sky.east()[i] > 0 && sky.up()[i] < 0.2;
            power[i] *= (shaded ? 0.7 : 0.96) * (1 + 0.02 * random.nextDouble());
        }
        return new SimulatedPlant(plant, timeline, power, weather(sky, expected, season), measured);
    }

    private static double clearSkyIndex(double fairness) {
        return 0.12 + 0.9 / (1 + Math.exp(-fairness));
    }

    private static Weather weather(Sky sky, double[] clearSkyIndex, double[] season) {
        Function<IntToDoubleFunction, double[]> column = value -> Column.of(sky.size(), value);
        return new Weather(
                sky.size(),
                Map.of(
                        Weather.GHI, column.apply(i -> sky.clearGhi()[i] * clearSkyIndex[i]),
                        Weather.TEMPERATURE,
                                column.apply(i -> 10 + 9 * season[i] + 10 * sky.up()[i] * clearSkyIndex[i]),
                        Weather.HUMIDITY, column.apply(i -> 90 - 25 * clearSkyIndex[i] - 20 * sky.up()[i]),
                        Weather.CLOUD_COVER, column.apply(i -> Math.min(100, 115 * (1.02 - clearSkyIndex[i])))));
    }

    /** Writes a plant folder. What was measured stops before {@code today}; the forecast goes on. */
    public void write(Path folder, LocalDate today) throws IOException {
        Files.createDirectories(folder);
        int past = timeline.start(timeline.day(today));
        Files.writeString(folder.resolve(PlantFolder.SPEC), MARK + "\n" + PlantYamlText.of(plant));
        Files.writeString(folder.resolve("power.csv"), csv(Map.of("power_kw", powerKw), past, 3));
        Files.writeString(folder.resolve("weather.csv"), csv(forecast.columns(), timeline.size(), 1));
        Map<String, double[]> onSite = new TreeMap<>(measured.columns());
        onSite.keySet().retainAll(List.of(Weather.GHI, Weather.TEMPERATURE));
        Files.writeString(folder.resolve("measured.csv"), csv(onSite, past, 1));
    }

    private String csv(Map<String, double[]> columns, int rows, int places) {
        List<String> names = Stream.concat(Stream.of("power_kw"), Weather.STANDARD.stream())
                .filter(columns::containsKey)
                .toList();
        StringBuilder csv = new StringBuilder("time," + String.join(",", names) + "\n");
        for (int i = 0; i < rows; i++) {
            csv.append(timeline.stamp(i));
            for (String name : names) {
                csv.append(',').append(Decimals.fixed(requireNonNull(columns.get(name))[i], places));
            }
            csv.append('\n');
        }
        return csv.toString();
    }
}
