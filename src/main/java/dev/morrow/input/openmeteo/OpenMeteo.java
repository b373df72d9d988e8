package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.Source;
import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.store.Store;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the store up to date with Open-Meteo's weather for one plant. */
public final class OpenMeteo {
    public static final String ATTRIBUTION = "Weather data by Open-Meteo.com (https://open-meteo.com/), CC BY 4.0";

    private static final List<String> VARIABLES = List.of(
            "shortwave_radiation",
            "diffuse_radiation",
            "temperature_2m",
            "relative_humidity_2m",
            "cloud_cover",
            "precipitation",
            "wind_speed_10m");

    private static final int MOST_LEAD_DAYS = 7;

    /** Today and seven more in any zone, counted in days of UTC. */
    private static final int LIVE_DAYS = 10;

    private static final YearMonth ARCHIVE_BEGINS = YearMonth.of(2024, 1);
    private static final YearMonth OLDER_ARCHIVE_BEGINS = YearMonth.of(2022, 1);
    private static final int MOST_MONTHS = 36;
    /** Under an hour, so that an hourly run that starts a second early still fetches. */
    private static final Duration LIVE_LASTS = Duration.ofMinutes(55);

    private static final Duration OPEN_MONTH_LASTS = Duration.ofHours(12);

    private final String query;
    private final WeatherPages pages;
    private final Instant now;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** By service: the archives run on other hosts than the live forecast, and fail apart from it. */
    private final Map<String, UncheckedIOException> outages = new HashMap<>();

    public OpenMeteo(Store store, Plant plant, OpenMeteoSpec spec, Instant now) {
        this.query = "latitude=" + Decimals.of(plant.latitude()) + "&longitude=" + Decimals.of(plant.longitude())
                + "&timezone=GMT&timeformat=unixtime&wind_speed_unit=ms"
                + (spec.model() == null ? "" : "&models=" + URLEncoder.encode(spec.model(), UTF_8));
        this.pages = new WeatherPages(store, plant, query);
        this.now = now;
    }

    /** Fetches what the store lacks for the days with power, and the live forecast. Without a client it only warns. */
    public List<String> update(@Nullable Client client, LocalDate firstPowerDay, LocalDate lastPowerDay) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        YearMonth lastWithPower = YearMonth.from(lastPowerDay.plusDays(1));
        YearMonth first = Collections.max(List.of(
                YearMonth.from(firstPowerDay.minusDays(1)),
                lastWithPower.minusMonths(MOST_MONTHS),
                // Only a history that would otherwise be under a year is worth the older, flattering archive.
                lastWithPower.isBefore(ARCHIVE_BEGINS.plusMonths(12)) ? OLDER_ARCHIVE_BEGINS : ARCHIVE_BEGINS));
        if (first.isBefore(ARCHIVE_BEGINS)) {
            warnings.add(
                    "weather before 2024 comes from Open-Meteo's Historical Forecast API, which is nearly the real weather; scores on those days are better than a real forecast's");
        }
        if (client == null) {
            return List.copyOf(warnings);
        }
        LocalDate horizon = today.plusDays(LIVE_DAYS - 1);
        for (YearMonth month = first; !month.isAfter(YearMonth.from(horizon)); month = month.plusMonths(1)) {
            if (!month.isAfter(lastWithPower.plusMonths(1))
                    || !month.isBefore(YearMonth.from(today).minusMonths(1))) {
                updateMonth(client, month, horizon, month.equals(first));
            }
        }
        Optional<Instant> live = pages.liveFetchedAt();
        if (live.filter(fetched -> fetched.plus(LIVE_LASTS).isAfter(now)).isEmpty()) {
            fetch(
                    client,
                    "api",
                    "hourly=" + String.join(",", VARIABLES) + "&past_days=1&forecast_days=" + LIVE_DAYS,
                    live.isEmpty(),
                    reply -> pages.addLive(reply, now));
        }
        return List.copyOf(warnings);
    }

    /** All that is stored. Of each day's live replies, the last is read, and those that stood at the given instants. */
    public List<Source> sources(Function<LocalDate, List<Instant>> deadlines) {
        return pages.sources(deadlines);
    }

    /** A day more than the month, since radiation is stamped at the end of its hour. */
    private void updateMonth(Client client, YearMonth month, LocalDate horizon, boolean isFirst) {
        LocalDate after = month.plusMonths(1).atDay(1);
        Instant closes = after.plusDays(2).atStartOfDay().toInstant(ZoneOffset.UTC);
        Optional<Instant> fetched = pages.fetchedAt(month);
        if (fetched.filter(then ->
                        then.isAfter(closes) || then.plus(OPEN_MONTH_LASTS).isAfter(now))
                .isPresent()) {
            return;
        }
        boolean older = month.isBefore(ARCHIVE_BEGINS);
        Stream<String> variables = older
                ? VARIABLES.stream()
                : IntStream.rangeClosed(1, MOST_LEAD_DAYS)
                        .boxed()
                        .flatMap(lead -> VARIABLES.stream().map(name -> name + "_previous_day" + lead));
        fetch(
                client,
                older ? "historical-forecast-api" : "previous-runs-api",
                "hourly=" + variables.collect(Collectors.joining(",")) + "&start_date=" + month.atDay(1) + "&end_date="
                        + (after.isAfter(horizon) ? horizon : after),
                fetched.isEmpty()
                        && (isFirst || closes.plus(Duration.ofDays(31)).isBefore(now)),
                reply -> pages.put(month, reply, now));
    }

    /** In an outage it fails only if nothing can be done without the reply. */
    private void fetch(Client client, String service, String parameters, boolean needed, Consumer<byte[]> keep) {
        if (!outages.containsKey(service)) {
            try {
                keep.accept(client.get(service, query + "&" + parameters));
            } catch (UncheckedIOException e) {
                outages.put(service, e);
                warnings.add(e.getMessage() + " Meanwhile, weather fetched earlier is used");
            }
        }
        UncheckedIOException outage = outages.get(service);
        if (outage != null && needed) {
            throw outage;
        }
    }
}
