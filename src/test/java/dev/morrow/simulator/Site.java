package dev.morrow.simulator;

import dev.morrow.FakeOpenMeteo;
import dev.morrow.FakeSource;
import dev.morrow.Plants;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One plant: what it really makes, and the folder that its owner keeps. */
final class Site implements AutoCloseable {
    static final int HISTORY_DAYS = 16;
    private static final int WEATHER_DAYS = 3;

    final Path folder;
    final Plant plant;
    final Series trueKw;
    final DataLogger logger;
    final FakeOpenMeteo openMeteo;
    final FakeSource source;

    /** Null at a plant that is pulled from, which has a satellite if it fetches its weather. */
    final Sensor sensor;

    final Dispatch dispatch = new Dispatch(this);
    private final SimulatedPlant world;
    private final String keys;
    private LocalDate weatherOf;

    String name;
    ZoneId zone;
    boolean hasTypo;
    boolean getsWeather = true;
    boolean removed;

    /** @param model the section of that name in plant.yaml */
    Site(
            Path plants,
            String name,
            String model,
            DataLogger.Feed feed,
            boolean fetchesWeather,
            LocalDate start,
            Random random)
            throws IOException {
        this.name = name;
        folder = plants.resolve("folder-of-" + name);
        zone = Plants.ROME.timezone();
        plant = new Plant(
                name,
                38 + random.nextInt(14),
                12.5,
                zone,
                null,
                List.of(PvArray.fixed(3 + random.nextInt(30), 30, 180)));
        LocalDate first = start.minusDays(HISTORY_DAYS);
        SimulatedPlant drawn =
                SimulatedPlant.of(plant, Step.QUARTER, first, start.plusDays(Life.DAYS + 45), random.nextLong());
        // The forecast of the weather is right, so that no alert is raised by bad luck with it.
        world = new SimulatedPlant(plant, drawn.timeline(), drawn.powerKw(), drawn.measured(), drawn.measured());
        trueKw = world.timeline().series(world.powerKw().clone());
        long begins = start.atStartOfDay(zone).toEpochSecond();
        logger = new DataLogger(this, feed, begins);
        source = feed == DataLogger.Feed.PULLED ? new FakeSource(logger.recorded, "") : null;
        openMeteo = fetchesWeather ? new FakeOpenMeteo(hourly(), start) : null;
        keys = "model: {" + model + "}\n"
                + (source == null ? "" : "pull: {source: evcc, url: '" + source.url() + "'}\n")
                + (openMeteo == null
                        ? ""
                        : "weather: {source: open-meteo, models: [icon_seamless, gfs_seamless]}\nmeasured: {source: open-meteo}\n");
        Series ghi = world.timeline().series(world.measured().get(Weather.GHI));
        sensor = source == null ? new Sensor(ghi, begins) : null;
        if (sensor != null) {
            Plants.save(
                    folder.resolve("measured.csv"), csv("ghi", 900, begins, time -> Decimals.fixed(ghi.at(time), 4)));
        }
        Plants.save(
                folder.resolve("power.csv"),
                csv("power_kw", 900, begins, time -> "" + Decimals.fixed(trueKw.at(time), 4)));
        saveYaml();
    }

    private SimulatedPlant hourly() {
        Timeline hours = world.timeline().at(Step.HOUR);
        Map<String, double[]> columns = new TreeMap<>();
        world.forecast()
                .columns()
                .forEach((column, values) ->
                        columns.put(column, world.timeline().series(values).onto(hours)));
        Weather weather = new Weather(hours.size(), columns);
        return new SimulatedPlant(plant, hours, trueKw.onto(hours), weather, weather);
    }

    /** Of all that its logger has yet to measure. */
    void scalePower(Instant now, double factor) {
        double[] kw = trueKw.values();
        Arrays.setAll(kw, i -> trueKw.epochSecond(i + 1) > now.getEpochSecond() ? factor * kw[i] : kw[i]);
    }

    String yaml() {
        return PlantYamlText.of(new Plant(name, plant.latitude(), plant.longitude(), zone, null, plant.arrays()))
                + keys
                + (hasTypo ? "  colour blue: [\n" : "");
    }

    void saveYaml() {
        Plants.save(folder.resolve("plant.yaml"), yaml());
    }

    /** A file comes once a day, and reaches two days beyond it. */
    void renewWeather(Instant now) throws IOException {
        LocalDate today = LocalDate.ofInstant(now, plant.timezone());
        if (openMeteo != null) {
            openMeteo.today = LocalDate.ofInstant(now, ZoneOffset.UTC);
            openMeteo.down = getsWeather ? "nothing" : "latitude";
            // The second model fails on four days in ten, which is no reason for any alert.
            long turn = today.toEpochDay() % 10;
            openMeteo.fault = query -> turn == 0 && query.contains("gfs") ? "500 oops" : null;
            openMeteo.lacks = (query, variable) -> turn >= 7 && query.contains("gfs");
        } else if (getsWeather && !removed && !(today.equals(weatherOf) && Files.exists(weatherFile()))) {
            Series ghi = world.timeline().series(world.forecast().get(Weather.GHI));
            long end =
                    today.plusDays(WEATHER_DAYS).atStartOfDay(plant.timezone()).toEpochSecond();
            Plants.save(
                    weatherFile(),
                    csv("ghi,temperature", 3600, end, time -> Math.round(ghi.onto(time, 3600, 1)[0]) + ",15"));
            Files.setLastModifiedTime(weatherFile(), FileTime.from(now));
            weatherOf = today;
        }
    }

    Path weatherFile() {
        return folder.resolve("weather.csv");
    }

    private String csv(String headings, int step, long end, LongFunction<String> cells) {
        return LongStream.iterate(trueKw.origin(), time -> time < end, time -> time + step)
                .mapToObj(time -> Instant.ofEpochSecond(time) + "," + cells.apply(time) + "\n")
                .collect(Collectors.joining("", "time," + headings + "\n", ""));
    }

    @Override
    public void close() {
        Stream.ofNullable(openMeteo).forEach(FakeOpenMeteo::close);
        Stream.ofNullable(source).forEach(FakeSource::close);
    }
}
