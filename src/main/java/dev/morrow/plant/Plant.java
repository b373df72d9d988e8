package dev.morrow.plant;

import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A PV plant: where it stands and what it is made of.
 *
 * @param timezone decides what "a day" means
 */
public record Plant(
        String name,
        double latitude,
        double longitude,
        ZoneId timezone,
        @Nullable Double acLimitKw,
        List<PvArray> arrays) {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]{0,39}");

    public Plant {
        if (!isName(name) || !(Math.abs(latitude) <= 90) || !(Math.abs(longitude) <= 180) || arrays.isEmpty()) {
            throw new IllegalArgumentException("not a plant: " + name + " at " + latitude + ", " + longitude);
        }
        arrays = List.copyOf(arrays);
    }

    /** Names become store keys and URLs, so they are kept plain. */
    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** In the same place, but of one array. */
    public Plant with(PvArray array, @Nullable Double limitKw) {
        return new Plant(name, latitude, longitude, timezone, limitKw, List.of(array));
    }

    public double kwp() {
        double sum = 0;
        for (PvArray array : arrays) {
            sum += array.kwp();
        }
        return sum;
    }

    /** The most the inverters let through; infinite where no limit is declared. */
    public double limitKw() {
        double sum = 0;
        for (PvArray array : arrays) {
            sum += array.limitKw();
        }
        return acLimitKw == null ? sum : Math.min(sum, acLimitKw);
    }
}
