package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.PlantData;
import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.WeatherFile;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds Open-Meteo's weather to a plant that asks for it, and to no other. */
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
    private static final String LIVE = "live";
    private static final int MOST_LEAD_DAYS = 7;

    /** Today and seven more in any zone, counted in days of UTC. */
    private static final int LIVE_DAYS = 10;

    private static final YearMonth ARCHIVE_BEGINS = YearMonth.of(2024, 1);
    private static final YearMonth OLDER_ARCHIVE_BEGINS = YearMonth.of(2022, 1);
    private static final int MOST_MONTHS = 36;
    private static final Duration LIVE_LASTS = Duration.ofHours(1);
    private static final Duration LIVE_IS_STALE = Duration.ofHours(3);
    private static final Duration OPEN_MONTH_LASTS = Duration.ofHours(12);

    private final Documents cache;
    private final @Nullable Client client;
    private final Instant now;

    /** One reply, as it was understood. */
    record Page(Instant fetchedAt, List<WeatherLayer> layers) {}

    /** Without a client, it gives what the store has cached. */
    public OpenMeteo(Store store, @Nullable Client client, Instant now) {
        this.cache = new Documents(store);
        this.client = client;
        this.now = now;
    }

    public PlantData addTo(PlantData data) {
        OpenMeteoSpec spec = data.spec().openMeteo();
        if (spec == null) {
            return data;
        }
        Site site = new Site(data.plant(), spec);
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        YearMonth lastWithPower =
                YearMonth.from(data.lastPowerDay().orElse(today).plusDays(1));
        YearMonth first = Collections.max(List.of(
                YearMonth.from(data.firstPowerDay().orElse(today).minusDays(1)),
                lastWithPower.minusMonths(MOST_MONTHS),
                // Only a history that would otherwise be under a year is worth the older, flattering archive.
                lastWithPower.isBefore(ARCHIVE_BEGINS.plusMonths(12)) ? OLDER_ARCHIVE_BEGINS : ARCHIVE_BEGINS));
        if (first.isBefore(ARCHIVE_BEGINS)) {
            site.warnings.add(
                    "weather before 2024 comes from Open-Meteo's Historical Forecast API, which is nearly the real weather; scores on those days are better than a real forecast's");
        }
        LocalDate horizon = today.plusDays(LIVE_DAYS - 1);
        for (YearMonth month = first; !month.isAfter(YearMonth.from(horizon)); month = month.plusMonths(1)) {
            if (!month.isAfter(lastWithPower.plusMonths(1))
                    || !month.isBefore(YearMonth.from(today).minusMonths(1))) {
                site.addMonth(month, horizon);
            }
        }
        site.add(
                LIVE,
                "api",
                true,
                "hourly=" + String.join(",", VARIABLES) + "&past_days=1&forecast_days=" + LIVE_DAYS,
                page -> page.fetchedAt.plus(LIVE_LASTS).isAfter(now));
        return data.withWeather(site.layers, site.warnings.stream().distinct().toList());
    }

    /** A warning if the cached forecast is old, which after a fetch means that the service has been failing. */
    public Optional<String> staleness(PlantData data) {
        return Optional.ofNullable(data.spec().openMeteo())
                .flatMap(spec -> cache.findIntact(new Site(data.plant(), spec).key(LIVE)))
                .map(Page::fetchedAt)
                .filter(fetched -> fetched.plus(LIVE_IS_STALE).isBefore(now))
                .map(fetched -> "Open-Meteo has given no weather since " + fetched.truncatedTo(ChronoUnit.SECONDS)
                        + ", so this forecast rests on what it gave then");
    }

    private final class Site {
        final List<WeatherLayer> layers = new ArrayList<>();
        final List<String> warnings = new ArrayList<>();

        private final String query;
        private final String folder;
        /** By service: the archives run on other hosts than the live forecast, and fail apart from it. */
        private final Map<String, UncheckedIOException> outages = new HashMap<>();

        Site(Plant plant, OpenMeteoSpec spec) {
            query = "latitude=" + Decimals.of(plant.latitude()) + "&longitude=" + Decimals.of(plant.longitude())
                    + "&timezone=GMT&timeformat=unixtime&wind_speed_unit=ms"
                    + (spec.model() == null ? "" : "&models=" + URLEncoder.encode(spec.model(), UTF_8));
            folder = "weather/" + plant.name() + "/" + Digest.brief(query.getBytes(UTF_8)) + "/";
        }

        /** A day more than the month, since radiation is stamped at the end of its hour. */
        void addMonth(YearMonth month, LocalDate horizon) {
            LocalDate after = month.plusMonths(1).atDay(1);
            String span = "&start_date=" + month.atDay(1) + "&end_date=" + (after.isAfter(horizon) ? horizon : after);
            boolean older = month.isBefore(ARCHIVE_BEGINS);
            Stream<String> variables = older
                    ? VARIABLES.stream()
                    : IntStream.rangeClosed(1, MOST_LEAD_DAYS)
                            .boxed()
                            .flatMap(lead -> VARIABLES.stream().map(name -> name + "_previous_day" + lead));
            Instant closes = after.plusDays(2).atStartOfDay().toInstant(ZoneOffset.UTC);
            add(
                    month.toString(),
                    older ? "historical-forecast-api" : "previous-runs-api",
                    layers.isEmpty() || closes.plus(Duration.ofDays(31)).isBefore(now),
                    "hourly=" + variables.collect(Collectors.joining(",")) + span,
                    page -> page.fetchedAt.isAfter(closes)
                            || page.fetchedAt.plus(OPEN_MONTH_LASTS).isAfter(now));
        }

        Key<Page> key(String name) {
            return Key.of(folder + name + ".json", "weather page", Page.class, "Delete it, and it is fetched again");
        }

        /** Fails in an outage only if the page is needed and was never fetched. */
        void add(String name, String service, boolean needed, String parameters, Predicate<Page> isFresh) {
            Key<Page> key = key(name);
            Optional<Page> page = cache.findIntact(key);
            if (client != null
                    && !outages.containsKey(service)
                    && page.filter(isFresh).isEmpty()) {
                try {
                    Page fetched = read(name, client.get(service, query + "&" + parameters));
                    page = Optional.of(cache.update(
                            key,
                            before -> before.filter(theirs -> theirs.fetchedAt.isAfter(now))
                                    .orElse(fetched)));
                } catch (UncheckedIOException e) {
                    outages.put(service, e);
                    warnings.add(e.getMessage() + " Meanwhile, weather fetched earlier is used");
                }
            }
            UncheckedIOException outage = outages.get(service);
            if (outage != null && page.isEmpty() && needed) {
                throw outage;
            }
            page.ifPresent(found -> layers.addAll(found.layers));
        }

        private Page read(String name, byte[] reply) {
            List<WeatherLayer> read;
            try {
                read = WeatherFile.readAny(InputFile.of("the reply", reply), ReadOptions.NONE, List.of())
                        .layers();
            } catch (BadInputException e) {
                throw new UncheckedIOException(
                        "Open-Meteo's answer cannot be used (" + e.getMessage() + ")", new IOException(e));
            }
            return new Page(
                    now,
                    read.stream()
                            .map(layer -> name.equals(LIVE) ? issuedNow(layer) : withoutFuture(layer))
                            .toList());
        }

        private WeatherLayer issuedNow(WeatherLayer layer) {
            Series grid = layer.columns().values().stream().findFirst().orElse(Series.EMPTY);
            double[] issued = new double[grid.values().length];
            Arrays.fill(issued, (double) now.getEpochSecond() - 1);
            return new WeatherLayer(layer.columns(), new Series(grid.origin(), grid.stepSeconds(), issued));
        }

        /** Of a run that is yet to come, the archive can only hold a stand-in. */
        private WeatherLayer withoutFuture(WeatherLayer layer) {
            double[] issued = layer.issued().values();
            Arrays.setAll(issued, i -> issued[i] > (double) now.getEpochSecond() ? Double.NaN : issued[i]);
            return layer;
        }
    }
}
