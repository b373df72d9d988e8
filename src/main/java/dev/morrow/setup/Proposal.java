package dev.morrow.setup;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.diagnose.PlantEstimate;
import dev.morrow.input.openmeteo.WeatherModel;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Satellite;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plant that a place and its history suggest.
 *
 * @param basis what its array rests on, in a sentence
 */
public record Proposal(Plant plant, String basis, List<Notice> notices) {
    public static final double LARGEST_KWP = 1e7;

    /** What the owner knows of the array. The rest is estimated. */
    public record Given(
            @Nullable Double kwp,
            @Nullable Double tilt,
            @Nullable Double azimuth) {
        public static final Given NOTHING = new Given(null, null, null);
    }

    /** A plant of which only the place is known, and which is large enough for any reading. */
    public static Plant place(String name, double latitude, double longitude, ZoneId zone, Given given) {
        return new Plant(
                name,
                latitude,
                longitude,
                zone,
                null,
                List.of(PvArray.fixed(requireNonNullElse(given.kwp, LARGEST_KWP), 0, 180)));
    }

    public static Proposal of(Plant place, Exports history, Given given, Instant now) {
        PlantEstimate estimate =
                PlantEstimate.of(place, history.power(), history.options(), given.kwp, given.tilt, given.azimuth);
        return new Proposal(
                estimate.plant(),
                estimate.basis(),
                Stream.of(zoneWarnings(place, now), history.power().notes(), estimate.warnings())
                        .flatMap(List::stream)
                        .toList());
    }

    public static Proposal withoutHistory(Plant place, Given given, Instant now) {
        return new Proposal(
                place.with(PlantEstimate.usualArray(place, place.kwp(), given.tilt, given.azimuth), null),
                (given.tilt == null ? "The tilt is a usual one. " : "")
                        + (given.azimuth == null ? "The modules are taken to face the equator. " : "")
                        + "With no history, forecasts come from physics alone until readings arrive.",
                zoneWarnings(place, now));
    }

    /** No country's clock is much over three hours from the sun's. */
    private static List<Notice> zoneWarnings(Plant place, Instant now) {
        double hours = place.timezone().getRules().getStandardOffset(now).getTotalSeconds() / 3600.0;
        double apart = Math.abs(Math.IEEEremainder(hours - place.longitude() / 15, 24));
        return apart < 3.5
                ? List.of()
                : List.of(
                        NoticeKind.INPUT_DOUBTFUL.of(
                                "zone",
                                "the clock of " + place.timezone() + " is " + Decimals.fixed(apart, 0)
                                        + " hours from the sun at this longitude; check the zone, and the order and signs of the coordinates"));
    }

    /** The sections of plant.yaml that take the weather from Open-Meteo, and the observed light where it has that. */
    public String openMeteoYaml() {
        return "weather:\n  source: open-meteo\n  models: " + WeatherModel.suiting(plant.latitude(), plant.longitude())
                + "\n"
                + (Satellite.covers(plant.latitude(), plant.longitude()) ? "measured:\n  source: open-meteo\n" : "");
    }

    /** What the owner agrees to by using those. */
    public List<String> openMeteoTerms() {
        String sent =
                "Forecasts will send these coordinates to Open-Meteo, whose free service is for non-commercial use.";
        return openMeteoYaml().contains("ukmo")
                ? List.of(
                        sent,
                        "The data of ukmo_seamless is under CC BY-SA 4.0, which also binds forecasts made from it.")
                : List.of(sent);
    }
}
