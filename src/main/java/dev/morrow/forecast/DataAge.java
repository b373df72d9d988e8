package dev.morrow.forecast;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How new the data behind a forecast is.
 *
 * @param readingsUntil when the last reading that it could see ended; null if there was none
 * @param weatherIssuedAt when its newest weather was issued or fetched; null if that is unknown, or if it uses none
 * @param weatherFetched whether that comes from Open-Meteo, and not from files
 */
public record DataAge(
        @Nullable Instant readingsUntil, @Nullable Instant weatherIssuedAt, boolean weatherFetched) {
    public static final DataAge UNKNOWN = new DataAge(null, null, false);

    /** An export that is made daily, or that skips a weekend, is not late yet. */
    private static final Duration OLD_READINGS = Duration.ofHours(84);

    /** Files may come once a day. Open-Meteo is asked every few hours. */
    private static final Duration OLD_WEATHER_FILE = Duration.ofHours(36);

    private static final Duration OLD_FETCHED_WEATHER = Duration.ofHours(12);

    /** For someone who reads the forecast at the given instant. */
    public List<Notice> warnings(Instant at, ZoneId zone, LocalDate lastDay) {
        List<Notice> warnings = new ArrayList<>();
        if (lastDay.isBefore(LocalDate.ofInstant(at, zone))) {
            warnings.add(NoticeKind.FORECAST_OLD
                    .of("this forecast is old: it ends on " + lastDay
                            + ", since the weather does not reach today or no later run has succeeded")
                    .from(lastDay.plusDays(1), zone));
        }
        if (readingsUntil != null && readingsUntil.plus(OLD_READINGS).isBefore(at)) {
            warnings.add(NoticeKind.READINGS_OLD
                    .of("the readings are old: there has been none since " + local(readingsUntil, zone)
                            + "; check the logger, or add a newer export")
                    .during(readingsUntil, null));
        }
        if (weatherIssuedAt != null && hasOldWeather(at)) {
            warnings.add(NoticeKind.WEATHER_OLD
                    .of("the weather forecast is old: there has been none since " + local(weatherIssuedAt, zone)
                            + (weatherFetched ? "; check that Open-Meteo can be reached" : "; add a newer one"))
                    .during(weatherIssuedAt, null));
        }
        return warnings;
    }

    public boolean hasOldWeather(Instant at) {
        return weatherLastsUntil().isBefore(at);
    }

    private Instant weatherLastsUntil() {
        return weatherIssuedAt == null
                ? Instant.MAX
                : weatherIssuedAt.plus(weatherFetched ? OLD_FETCHED_WEATHER : OLD_WEATHER_FILE);
    }

    /** Of two plants together: the older readings, and the weather that grows old first. */
    public DataAge and(DataAge other) {
        DataAge weather = other.weatherLastsUntil().isBefore(weatherLastsUntil()) ? other : this;
        boolean older =
                readingsUntil == null || (other.readingsUntil != null && other.readingsUntil.isBefore(readingsUntil));
        return new DataAge((older ? other : this).readingsUntil, weather.weatherIssuedAt, weather.weatherFetched);
    }

    /** To the minute, on the plant's clock. */
    public static String local(Instant instant, ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT)
                .format(instant.plusSeconds(1).atZone(zone));
    }
}
