package dev.morrow.input.openmeteo;

import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.input.reader.WeatherFile;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of Open-Meteo's weather models.
 *
 * @param name null for Open-Meteo's own choice
 * @param delay from the start of a run until it can be fetched, at most
 * @param wider a model that reaches further ahead, for one whose archive holds only the runs of the day before
 */
public record WeatherModel(
        @Nullable String name, Duration delay, @Nullable String wider) {
    private record Family(
            String pattern, int delayHours, @Nullable String wider) {}

    /** The providers' own delays, rounded up, and an hour for Open-Meteo. The first that matches counts. */
    private static final List<Family> FAMILIES = List.of(
            new Family(".*icon_d2.*", 2, "icon_seamless"),
            new Family(".*hrrr.*", 2, "gfs_seamless"),
            new Family(".*harmonie.*", 4, "icon_seamless"),
            new Family("meteofrance_arome.*|arome.*", 5, "meteofrance_seamless"),
            new Family("ukmo_uk.*", 6, "ukmo_seamless"),
            new Family("(dwd_)?icon.*|jma_msm", 4, null),
            new Family(".*gfs.*|meteofrance.*", 5, null),
            new Family("ecmwf_ifs", 7, null),
            new Family(".*gem.*|ukmo.*", 8, null));

    static WeatherModel named(@Nullable String name) {
        return FAMILIES.stream()
                .filter(family -> name != null && name.matches(family.pattern))
                .findFirst()
                .map(family -> new WeatherModel(name, Duration.ofHours(family.delayHours), family.wider))
                .orElse(new WeatherModel(name, WeatherFile.LONGEST_DELAY, null));
    }

    /** The plant's own model first. A lone one that cannot reach tomorrow afternoon from a morning gate gets a wider one. */
    static List<WeatherModel> of(OpenMeteoSpec spec) {
        WeatherModel own = named(spec.model());
        Stream<String> others = spec.others().isEmpty() ? Stream.ofNullable(own.wider) : spec.others().stream();
        return Stream.concat(Stream.of(own), others.map(WeatherModel::named)).toList();
    }

    /**
     * Five from different centres. The first is hourly, tells direct light from diffuse, and is finest near the place. The Met
     * Office's licence binds what is made from its data, so it is chosen only where its model is the finest.
     */
    public static List<String> suiting(double latitude, double longitude) {
        boolean americas = latitude > 15 && longitude < -50;
        return List.of(
                americas ? "gfs_seamless" : "icon_seamless",
                "ecmwf_ifs025",
                americas ? "icon_seamless" : "gfs_seamless",
                "meteofrance_seamless",
                isInBritain(latitude, longitude) ? "ukmo_seamless" : "gem_seamless");
    }

    /** With Ireland and the seas around, as the Met Office's finest model has it. */
    private static boolean isInBritain(double latitude, double longitude) {
        return latitude > 49.8 && latitude < 61 && longitude > -11 && longitude < 2;
    }

    /** Open-Meteo's own choice is the Met Office's model in Britain. */
    boolean isMetOffice(double latitude, double longitude) {
        return label().contains("ukmo") || (label().equals("best_match") && isInBritain(latitude, longitude));
    }

    String label() {
        return name == null ? "best_match" : name;
    }
}
