package dev.morrow.simulator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.Immutable;
import dev.morrow.FakeSource;
import dev.morrow.Plants;
import dev.morrow.history.FeedWatch;
import dev.morrow.plant.Event;
import dev.morrow.simulator.DataLogger.Feed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;

/** What can befall a service. Each says how long it lasts, which notice it must raise and how soon, and which alerts it excuses. */
enum Mishap {
    LOGGER_DIES(site -> true, (life, site, trouble) -> {
        site.logger.dead = true;
        // A source is pulled only at the end of a step, so its rhythm is slower.
        int hours = site.source == null ? 24 : 72;
        trouble.lasts(life.between(6, 90))
                .raises("readings-old", life.mayMistakeRhythm(site) ? (int) FeedWatch.LONGEST_SILENCE.toHours() : hours)
                .endsWith(() -> site.logger.dead = false);
    }),
    INVERTER_GOES_SILENT(feeds(Feed.TWO_INVERTERS), (life, site, trouble) -> {
        site.logger.secondInverterDead = true;
        trouble.lasts(life.between(6, 60))
                .raises("device-silent", 24)
                .mayRaise("level-changed", "underperforming")
                .endsWith(() -> site.logger.secondInverterDead = false);
    }),
    SPIKE(site -> true, (life, site, trouble) -> {
        long at = life.quarterWithin(24);
        double spike =
                site.logger.counts() || site.source != null ? 4294967.295 : life.between(3, 15) * site.plant.kwp();
        glitch(site, trouble.lasts(26), (second, sound) -> second == at ? spike : sound);
    }),
    COUNTER_DIPS(site -> site.logger.counts(), (life, site, trouble) -> {
        long from = life.quarterWithin(24), to = from + 900L * life.between(1, 3);
        int how = life.between(0, 2);
        glitch(
                site,
                trouble.lasts(26),
                (second, sound) ->
                        second < from || second >= to ? sound : how == 2 ? 0.7 * sound : Math.min(how, sound));
    }),
    COUNTER_READS_ZERO_AT_NIGHT(
            feeds(Feed.LIFETIME_COUNTER),
            (life, site, trouble) -> glitch(
                    site,
                    trouble.lasts(life.between(30, 90)),
                    (second, sound) -> site.trueKw.at(second - 1) + site.trueKw.at(second) > 0 ? sound : 0)),
    COUNTER_STALLS(feeds(Feed.LIFETIME_COUNTER), (life, site, trouble) -> {
        double[] shown = {Double.NaN};
        long from = life.quarterWithin(18), to = from + 3600L * life.between(2, 6);
        // Until it moves again, it cannot be told from a plant that has stopped.
        glitch(
                site,
                trouble.lasts(26).mayRaise("underperforming"),
                (second, sound) -> shown[0] = second > from && second < to ? shown[0] : sound);
    }),
    METER_IS_REPLACED(
            feeds(Feed.LIFETIME_COUNTER),
            (life, site, trouble) -> site.logger.counterOffsetKwh = life.between(-11_990, 50_000)),
    LOGGER_STARTS_WITHOUT_THE_TIME(site -> site.source == null, (life, site, trouble) -> {
        Instant wrong = Instant.parse(life.between(0, 1) == 0 ? "2000-01-01T00:03:00Z" : "2099-06-01T12:00:00Z");
        if (life.push(site, DataLogger.row(wrong.getEpochSecond(), "power_kw", 1, ""))) {
            trouble.lasts(life.between(6, 200))
                    .raises(wrong.isAfter(trouble.since) ? "readings-from-future" : "readings-misdated", 0)
                    .endsWith(() -> life.withdraw(site, wrong, wrong.plusSeconds(1)));
        }
    }),
    SECOND_LOGGER_GIVES_NO_DEVICE(feeds(Feed.POWER), (life, site, trouble) -> {
        site.logger.hasNamelessTwin = true;
        trouble.lasts(life.between(24, 48))
                .raises("loggers-clash", 24)
                .mayRaise("level-changed", "underperforming")
                .endsWith(() -> site.logger.hasNamelessTwin = false);
    }),
    OWNER_CORRECTS_TWO_READINGS(site -> true, (life, site, trouble) -> {
        int first = 96 * life.between(1, Site.HISTORY_DAYS - 2) + 44;
        for (int quarter : List.of(first, first + 4)) {
            double kw = 0.5 * site.trueKw.values()[quarter];
            if (life.push(site, DataLogger.row(site.trueKw.epochSecond(quarter), "power_kw", kw, ""))) {
                site.trueKw.values()[quarter] = kw;
            }
        }
    }),
    OWNER_WITHDRAWS_READINGS(feeds(Feed.POWER, Feed.TWO_INVERTERS, Feed.PULLED), (life, site, trouble) -> {
        Instant to = life.machine.now.truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(life.between(6, 30)));
        life.withdraw(site, to.minus(Duration.ofHours(life.between(2, 5))), to);
    }),
    PLANT_IS_HELD_BACK_AS_DECLARED(site -> true, (life, site, trouble) -> {
        Event event = event(life, site, life.quarterWithin(30));
        site.dispatch.declare(life, event, life.between(0, 1) == 0);
        double[] kw = site.trueKw.values();
        Arrays.setAll(
                kw,
                i -> site.trueKw.epochSecond(i) >= event.startSecond() && site.trueKw.epochSecond(i) < event.endSecond()
                        ? Math.min(event.mostKw(), event.share() * kw[i])
                        : kw[i]);
        trouble.lasts(30);
    }),
    OWNER_CHANGES_AN_EVENT_AND_WITHDRAWS_IT(site -> true, (life, site, trouble) -> {
        Event event = event(life, site, life.quarterWithin(12) + 12 * 3600);
        boolean filed = life.between(0, 1) == 0;
        site.dispatch.declare(
                life,
                new Event(event.start(), null, event.cause(), event.limitKw(), event.availablePct(), event.declared()),
                filed);
        site.dispatch.declare(life, event, filed);
        trouble.lasts(life.between(1, 30)).endsWith(() -> site.dispatch.withdraw(life, event));
    }),
    HALF_THE_PLANT_TRIPS(site -> site.sensor != null || site.openMeteo != null, (life, site, trouble) -> {
        site.scalePower(life.machine.now, 0.5);
        trouble.lasts(life.between(40, 110))
                .raises("underperforming", 72)
                .endsWith(() -> site.scalePower(life.machine.now, 2));
    }),
    SENSOR_DIES_OR_FREEZES(site -> site.sensor != null, (life, site, trouble) -> {
        double shown = 420.0 * life.between(0, 1);
        site.sensor.glitch = (second, sound) -> shown;
        trouble.lasts(life.between(20, 70))
                .raises("sensor-faulty", 48)
                .endsWith(() -> site.sensor.glitch = DataLogger.NONE);
    }),
    SOURCE_IS_DOWN(site -> site.source != null, (life, site, trouble) -> {
        site.source.override = exchange -> FakeSource.reply(exchange, 503, "starting");
        trouble.lasts(life.between(2, 60))
                .raises("pull-failed", 0)
                .mayRaise("readings-old")
                .endsWith(() -> site.source.override = null);
    }),
    WEATHER_STOPS(site -> true, (life, site, trouble) -> {
        site.getsWeather = false;
        trouble.lasts(life.between(12, 100))
                .raises("weather-old", 37)
                .mayRaise("weather-ends", "forecast-old")
                .endsWith(() -> site.getsWeather = true);
    }),
    WEATHER_IS_DELETED(site -> site.openMeteo == null, (life, site, trouble) -> {
        site.getsWeather = false;
        Files.delete(site.weatherFile());
        trouble.lasts(life.between(2, 30))
                .raises("run-waiting", 0)
                .mayRaise("weather-old", "weather-ends", "forecast-old")
                .endsWith(() -> {
                    site.getsWeather = true;
                    site.renewWeather(life.machine.now);
                });
    }),
    OWNER_MAKES_A_TYPO(site -> true, (life, site, trouble) -> {
        site.hasTypo = true;
        site.saveYaml();
        if (life.between(0, 1) == 0) {
            life.restart();
        }
        trouble.lasts(life.between(2, 30))
                .raises("run-failed", 0)
                .mayRaise("weather-old", "weather-ends", "forecast-old")
                .endsWith(() -> {
                    site.hasTypo = false;
                    site.saveYaml();
                });
    }),
    OWNER_COPIES_THE_FOLDER(site -> true, (life, site, trouble) -> {
        Path copy = site.folder.resolveSibling("a-copy-of-" + site.name).resolve("plant.yaml");
        Plants.save(copy, site.yaml());
        trouble.lasts(life.between(2, 60)).raises("name-clash", 0).endsWith(() -> Files.delete(copy));
    }),
    OWNER_EDITS_THE_NAME(site -> true, (life, site, trouble) -> {
        String old = site.name;
        site.name += "x";
        site.saveYaml();
        // Until the rename, it has its files alone, which end weeks ago.
        trouble.lasts(life.between(2, 12))
                .raises("name-changed", 0)
                .mayRaise("readings-old")
                .endsWith(() -> life.rename(site, old));
        // Its events stay under the old name too, so what they held back looks like a loss in what it pulls.
        if (site.source != null
                && life.troubles.stream()
                        .anyMatch(other -> other.mishap == PLANT_IS_HELD_BACK_AS_DECLARED && other.concerns(site))) {
            trouble.mayRaise("plant-off", "underperforming");
        }
    }),
    OWNER_RENAMES(site -> true, (life, site, trouble) -> {
        String old = site.name;
        site.name += "y";
        life.rename(site, old);
    }),
    OWNER_REMOVES_THE_PLANT(site -> true, (life, site, trouble) -> {
        site.removed = true;
        Files.delete(site.folder.resolve("plant.yaml"));
        trouble.lasts(life.between(2, 60)).endsWith(() -> {
            site.removed = false;
            site.saveYaml();
        });
    }),
    OWNER_EDITS_THE_PLANT_IN_THE_BROWSER(site -> true, (life, site, trouble) -> {
        ObjectNode plant = (ObjectNode) life.get("/v1/plants/" + site.name);
        plant.withObjectProperty("power").put("decimal", "point");
        life.change(site, "PUT", "", plant.toString());
    }),
    OWNER_SETS_THE_PLANT_UP_AGAIN(site -> site.source == null, (life, site, trouble) -> {
        if (site.folder.endsWith(site.name)) {
            life.setUpAgain(site);
        }
    }),
    OWNER_CORRECTS_THE_ZONE(feeds(Feed.POWER), (life, site, trouble) -> {
        site.zone = ZoneId.of(site.zone.getId().equals("Europe/Rome") ? "Europe/Athens" : "Europe/Rome");
        site.saveYaml();
        life.look();
        long from =
                life.machine.now.minus(Duration.ofHours(life.between(30, 60))).getEpochSecond();
        List<String> again = site.logger.acknowledged.tailSet(from).stream()
                .map(time -> DataLogger.row(time, "power_kw", site.trueKw.at(time), ""))
                .toList();
        if (!again.isEmpty() && life.push(site, again.toString())) {
            life.energy.sentAgain(site, from);
        }
    }),
    OBJECT_IS_DAMAGED(site -> true, (life, site, trouble) -> {
        String key = life.damage(site);
        if (key.contains("/day-ahead/")) {
            trouble.raises("store-damaged", 0).lasts(life.between(1, 12)).endsWith(() -> life.giveUpOn(key));
        } else if (key.startsWith("events/")) {
            site.dispatch.lost = true;
            trouble.raises("store-damaged", 0)
                    .mayRaise("plant-off", "level-changed", "weak-spell", "underperforming")
                    .lasts(life.between(1, 12))
                    .endsWith(() -> site.dispatch.declareAgain(life));
        }
    }),
    CLOCK_IS_AHEAD(
            null,
            (life, site, trouble) ->
                    wrongClock(life, trouble, List.of(72, 72, 30, 24 * 40).get(life.between(0, 3)))),
    CLOCK_IS_BEHIND(
            null,
            (life, site, trouble) ->
                    wrongClock(life, trouble, -List.of(72, 14, 30, 24 * 9).get(life.between(0, 3)))),
    DISK_IS_FULL(null, (life, site, trouble) -> {
        life.machine.roomBytes = life.between(0, 1) == 0 ? 0 : 4096;
        trouble.lasts(life.between(2, 30))
                .raises("store-failing", 0)
                .mayRaise("run-failed", "readings-old", "device-silent", "weather-old", "weather-ends", "forecast-old")
                .endsWith(() -> life.machine.roomBytes = Integer.MAX_VALUE);
    }),
    PROCESS_IS_KILLED(null, (life, site, trouble) -> life.machine.diesAfter(life.between(0, 70))),
    POWER_IS_CUT(null, (life, site, trouble) -> {
        life.machine.off = true;
        trouble.lasts(life.between(1, 40)).endsWith(() -> {
            life.machine.off = false;
            life.restart();
        });
    }),
    RECEIVER_REFUSES_AN_ALERT(null, (life, site, trouble) -> {
        life.receiver.refusesNext = true;
        trouble.lasts(life.between(24, 100)).endsWith(life.receiver::relent);
    });

    @Immutable
    interface Victims {
        boolean include(Site site);
    }

    @Immutable
    interface Onset {
        void begin(Life life, Site site, Trouble trouble) throws IOException;
    }

    /** Null if it befalls the whole service. */
    final Victims victims;

    final Onset onset;

    Mishap(Victims victims, Onset onset) {
        this.victims = victims;
        this.onset = onset;
    }

    @SuppressWarnings("Immutable") // Nothing changes the array.
    private static Victims feeds(Feed... feeds) {
        return site -> List.of(feeds).contains(site.logger.feed);
    }

    /** Some are dated back to before any gate that they touch. */
    private static Event event(Life life, Site site, long startSecond) {
        Instant start = Instant.ofEpochSecond(startSecond);
        boolean capped = life.between(0, 1) == 0;
        return new Event(
                start,
                start.plus(Duration.ofMinutes(15L * life.between(4, 160))),
                List.of(Event.Cause.values()).get(life.between(0, 3)),
                capped ? Double.valueOf(site.plant.kwp() / 4) : null,
                capped ? null : Double.valueOf(50.0 * life.between(0, 1)),
                life.between(0, 2) == 0 ? start.minus(Duration.ofDays(20)) : null);
    }

    private static void glitch(Site site, Trouble trouble, DataLogger.Glitch glitch) {
        site.logger.glitch = glitch;
        trouble.endsWith(() -> site.logger.glitch = DataLogger.NONE);
    }

    /** Ahead, a clock cannot be told from a long silence of everything, so whatever that would raise is excused. */
    private static void wrongClock(Life life, Trouble trouble, int hours) {
        life.machine.clockError = Duration.ofHours(hours);
        if (hours < 0) {
            // It may have gone back into a time when something was wrong, or into the day for which a loss is told.
            trouble.raises("clock-jumped", 0).mayRaise("device-silent");
            Instant told = life.machine.now.plus(life.machine.clockError).minus(Duration.ofDays(2));
            List.of("store-damaged", "underperforming", "sensor-faulty").stream()
                    .filter(kind -> life.troubles.stream()
                            .anyMatch(other -> (kind.equals("store-damaged")
                                            ? kind.equals(other.kind)
                                            : other.excused.contains(kind))
                                    && other.until.isAfter(told)))
                    .forEach(trouble::mayRaise);
        }
        trouble.lasts(life.between(1, 12))
                .mayRaise("clock-jumped", "readings-old", "weather-old", "weather-ends", "forecast-old", "run-failed")
                .endsWith(() -> life.machine.clockError = Duration.ZERO);
    }
}
