package dev.morrow.cli;

import dev.morrow.Plants;
import dev.morrow.expected.Incident;
import dev.morrow.history.AsOf;
import dev.morrow.input.PlantData;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Events;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sky;
import dev.morrow.stats.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Puts faults into the plants that have an irradiance sensor, and counts how soon they are noticed. */
record FaultTable(AccuracyTables tables) {
    private static final int SEEDS = 5;

    void measure() {
        List<PlantData> sensors = ReferenceData.HEBEI.stream()
                .map(site -> Plants.read(tables.data.plant(site)))
                .toList();
        List<PlantData> satellites =
                sensors.stream().map(plant -> seenFromSpace(plant, 0)).toList();
        tables.row("What happened", "By the sensor", "With a satellite's noise");
        BiConsumer<String, Function<List<PlantData>, String>> row =
                (what, count) -> tables.row(what, count.apply(sensors), count.apply(satellites));
        row.accept("Half trips at 09:00, and is noticed within 3 hours", plants -> noticed(plants, 0.5, 3, false));
        row.accept("The same, noticed that day", plants -> noticed(plants, 0.5, 15, false));
        row.accept("The same on the brighter half of the days", plants -> noticed(plants, 0.5, 15, true));
        row.accept("The same on any day, noticed within 3 days", plants -> noticed(plants, 0.5, 72, false));
        row.accept("15 % is lost, and noticed within a week", plants -> noticed(plants, 0.85, 168, false));
        int asIs = 0, noisy = 0, strange = 0;
        for (PlantData plant : sensors) {
            List<Incident> real = incidents(plant);
            asIs += real.size();
            for (int seed = 0; seed < SEEDS; seed++) {
                for (Incident found : incidents(seenFromSpace(plant, seed))) {
                    noisy++;
                    strange += real.stream()
                                    .anyMatch(one -> Duration.between(one.since(), found.since())
                                                    .abs()
                                                    .toDays()
                                            < 3)
                            ? 0
                            : 1;
                }
            }
        }
        tables.row("Nothing: incidents on the plants as they are", asIs, Decimals.fixed((double) noisy / SEEDS, 1));
        tables.row("Of those, the ones that the sensor does not show", "", Decimals.fixed((double) strange / SEEDS, 1));
    }

    private static String noticed(List<PlantData> plants, double share, int hours, boolean brightOnly) {
        int tried = 0, found = 0;
        for (PlantData plant : plants) {
            Timeline days = days(plant);
            double[] kwh = days.dailyKwh(plant.power().onto(days));
            double median = Sample.quantile(kwh, 0.5);
            for (int day = 40; day < days.days() - 8; day += 9) {
                if (!brightOnly || kwh[day] > median) {
                    Instant start = days.instant(day).plus(Duration.ofHours(9));
                    Series kw = plant.power(),
                            lowered =
                                    kw.map(i ->
                                            kw.values()[i] * (kw.epochSecond(i) < start.getEpochSecond() ? 1 : share));
                    tried++;
                    found +=
                            incidents(with(
                                                    plant,
                                                    plant.log().map(each -> each.equals(kw) ? lowered : each),
                                                    plant.measured()))
                                            .stream()
                                            .anyMatch(one -> one.noticedAt().isAfter(start)
                                                    && !one.noticedAt().isAfter(start.plus(Duration.ofHours(hours))))
                                    ? 1
                                    : 0;
                }
            }
        }
        return found + " of " + tried;
    }

    /** Each hour is off by 6 % under a clear sky and by up to 35 % under cloud, half of which lasts into the next, and each day by 5 % more. */
    private static PlantData seenFromSpace(PlantData plant, int seed) {
        Timeline hours = days(plant);
        double[] ghi = plant.measured().get(Weather.GHI).onto(hours),
                clear = Sky.of(plant.plant(), hours).clearGhi();
        Random random = new Random(31L * seed + plant.plant().name().hashCode());
        double[] ofDay = hours.daily(day -> 0.05 * random.nextGaussian());
        double error = 0;
        for (int i = 0; i < ghi.length; i++) {
            error = 0.5 * error + Math.sqrt(0.75) * random.nextGaussian();
            double cloud = clear[i] > 20 ? Math.max(0, 1 - ghi[i] / clear[i]) : 0;
            ghi[i] *= Math.max(0, 1 + Math.min(0.35, 0.06 + 0.36 * cloud) * error + ofDay[i]);
        }
        return with(plant, plant.log(), Map.of(Weather.SATELLITE_GHI, hours.series(ghi)));
    }

    private static Timeline days(PlantData plant) {
        return Timeline.of(
                plant.plant().timezone(),
                Step.HOUR,
                plant.firstPowerDay().orElseThrow(),
                plant.lastPowerDay().orElseThrow());
    }

    private static PlantData with(PlantData plant, PowerLog log, Map<String, Series> measured) {
        return new PlantData(
                plant.place(),
                plant.spec(),
                log,
                log::endedBy,
                plant.weather(),
                measured,
                List.of(),
                null,
                Events.NONE);
    }

    private static List<Incident> incidents(PlantData plant) {
        return AsOf.inHindsight(plant).watched().orElseThrow().incidents();
    }
}
