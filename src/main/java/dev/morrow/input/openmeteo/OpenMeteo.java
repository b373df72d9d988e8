package dev.morrow.input.openmeteo;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the store up to date with Open-Meteo's weather for one plant, a request for each model and each further point. */
public final class OpenMeteo {
    private static final String CREDIT = "Weather data by Open-Meteo.com (https://open-meteo.com/), CC BY 4.0";
    private static final String MEANWHILE = " Meanwhile, any weather fetched earlier is used";

    /** Today and seven more in any zone, counted in days of UTC. */
    private static final int LIVE_DAYS = 10;

    /** The most that can be asked for. Only its very end shows that a model with a long reach has stopped. */
    private static final int ASKED_DAYS = 16;

    private static final YearMonth ARCHIVE_BEGINS = YearMonth.of(2024, 1);
    private static final YearMonth OLDER_ARCHIVE_BEGINS = YearMonth.of(2022, 1);
    private static final int MOST_MONTHS = 36;

    /** So many of the newest months are fetched whatever other plants have spent. */
    private static final int URGENT_MONTHS = 3;

    /** Under an hour, so that an hourly run that starts a second early still fetches. */
    private static final Duration LIVE_LASTS = Duration.ofMinutes(55);

    /** The plant's own model comes first. */
    private final List<WeatherPages> models;

    private final Variables variables;
    private final Instant now;
    private final List<Notice> warnings = new ArrayList<>();

    /** By host, since the archives fail apart from the live forecast; or by host and model, where only that has failed. */
    private final Map<String, Outage> outages = new LinkedHashMap<>();

    /** The second opinions that a host has refused, and the hosts that know none of the extra columns. */
    private final Set<String> refused = new HashSet<>();

    public OpenMeteo(Store store, Plant plant, OpenMeteoSpec spec, List<String> extra, Instant now) {
        this.variables = Variables.with(extra);
        List<WeatherModel> asked = WeatherModel.of(spec);
        this.models = Stream.concat(
                        asked.stream()
                                .map(model -> new WeatherPages(
                                        store, plant, model, null, !model.equals(asked.get(0)), variables)),
                        spec.points().stream()
                                .map(point -> new WeatherPages(store, plant, asked.get(0), point, true, variables)))
                .toList();
        this.now = now;
    }

    /** What must be shown with a forecast of that plant; null if its weather comes from elsewhere. */
    public static @Nullable String credit(PlantSpec plant) {
        OpenMeteoSpec spec = plant.openMeteo();
        if (spec == null) {
            return plant.satellite() ? CREDIT : null;
        }
        boolean metOffice = WeatherModel.of(spec).stream()
                        .anyMatch(model -> model.isMetOffice(
                                plant.plant().latitude(), plant.plant().longitude()))
                || spec.points().stream()
                        .anyMatch(point ->
                                WeatherModel.named(spec.model()).isMetOffice(point.latitude(), point.longitude()));
        return CREDIT + (metOffice ? "; with data of the UK Met Office, CC BY-SA 4.0" : "");
    }

    /**
     * Fetches what the store lacks for the days with power, and the live forecast. Without a client it only warns.
     *
     * @param needsArchive false if the plant has weather files too, or no power to learn from
     * @param filesReachAhead whether it can do without the live forecast
     */
    public List<Notice> update(
            @Nullable Client client,
            LocalDate firstPowerDay,
            LocalDate lastPowerDay,
            boolean needsArchive,
            BooleanSupplier filesReachAhead) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        YearMonth lastWithPower = YearMonth.from(lastPowerDay.plusDays(1));
        YearMonth first = Collections.max(List.of(
                YearMonth.from(firstPowerDay.minusDays(1)),
                lastWithPower.minusMonths(MOST_MONTHS),
                // Only a history that would otherwise be under a year is worth the older, flattering archive.
                lastWithPower.isBefore(ARCHIVE_BEGINS.plusMonths(12)) ? OLDER_ARCHIVE_BEGINS : ARCHIVE_BEGINS));
        if (first.isBefore(ARCHIVE_BEGINS)) {
            warnings.add(
                    NoticeKind.WEATHER_TOO_GOOD.of(
                            "weather before 2024 comes from Open-Meteo's Historical Forecast API, which is nearly the real weather; scores on those days are better than a real forecast's"));
        }
        LocalDate horizon = today.plusDays(LIVE_DAYS - 1);
        List<YearMonth> months = Stream.iterate(
                        YearMonth.from(horizon), month -> !month.isBefore(first), month -> month.minusMonths(1))
                .filter(month -> !month.isAfter(lastWithPower.plusMonths(1))
                        || !month.isBefore(YearMonth.from(today).minusMonths(1)))
                .toList();
        if (client != null) {
            models.forEach(pages -> updateLive(client, pages));
            requireAny(pages -> pages.liveFetchedAt(now).isPresent(), filesReachAhead);
            for (YearMonth month : months) {
                // The second opinions do without the older archive, whose near-perfect weather would mislead their
                // weights.
                boolean urgent = month.isAfter(lastWithPower.minusMonths(URGENT_MONTHS));
                models.stream()
                        .limit(month.isBefore(ARCHIVE_BEGINS) ? 1 : models.size())
                        .filter(pages -> pages.isDue(month, now))
                        .forEach(pages -> updateMonth(client, pages, month, horizon, urgent));
            }
            List<YearMonth> withPower = months.stream()
                    .filter(month -> !month.isAfter(lastWithPower))
                    .toList();
            requireAny(
                    pages -> withPower.stream().anyMatch(pages::has) || pages.hasLiveBefore(today.minusDays(1)),
                    () -> !needsArchive || withPower.isEmpty());
        } else {
            warnOfLaggards();
        }
        months.stream()
                .filter(month -> mayAsk(archiveOf(month), models.get(0))
                        && !month.isAfter(lastWithPower)
                        && !models.get(0).has(month))
                .findFirst()
                .ifPresent(
                        month -> warnings.add(
                                NoticeKind.WEATHER_NOT_FETCHED.of(
                                        "archive",
                                        "the weather of " + month
                                                + " and before is not all fetched yet, since Open-Meteo limits how much may be asked at once; later runs go on from there")));
        return Notice.merged(List.of(warnings));
    }

    /** All that is stored. Of each day's live replies, the last is read, and those that stood at the given instants. */
    public List<HistoryInput> inputs(Function<LocalDate, List<Instant>> deadlines) {
        return models.stream()
                .flatMap(pages -> pages.inputs(deadlines).stream())
                .toList();
    }

    /** A step that fetches nothing, as after a training, tells a failed model by its lagging behind the others. */
    private void warnOfLaggards() {
        Function<WeatherPages, Instant> fetched =
                pages -> pages.liveFetchedAt(now).orElse(Instant.MIN);
        Instant newest = Collections.max(models.stream().map(fetched).toList());
        models.stream()
                .filter(pages -> fetched.apply(pages).plus(LIVE_LASTS).isBefore(newest))
                .forEach(pages -> warnings.add(NoticeKind.WEATHER_NOT_FETCHED.of(
                        "outage " + pages.label(),
                        "Open-Meteo gives no weather of " + pages.label() + " now." + MEANWHILE)));
    }

    private void updateLive(Client client, WeatherPages pages) {
        if (pages.liveFetchedAt(now)
                .filter(fetched -> fetched.plus(LIVE_LASTS).isAfter(now))
                .isEmpty()) {
            String span = "&past_days=1&forecast_days=" + ASKED_DAYS;
            fetch(
                    client,
                    pages,
                    Client.LIVE,
                    Variables::current,
                    span,
                    reply -> pages.addLive(reply, 1 + LIVE_DAYS, now));
        }
    }

    /** A day more than the month, since radiation is stamped at the end of its hour. */
    private void updateMonth(Client client, WeatherPages pages, YearMonth month, LocalDate horizon, boolean urgent) {
        LocalDate end = Collections.min(List.of(month.plusMonths(1).atDay(1), horizon));
        boolean older = month.isBefore(ARCHIVE_BEGINS);
        String service = archiveOf(month);
        Function<Variables, List<String>> names = older ? Variables::current : Variables::ofPreviousRuns;
        if (mayAsk(service, pages)
                && client.maySpend(
                        Quota.calls(names.apply(variables).size(), 1 + ChronoUnit.DAYS.between(month.atDay(1), end)),
                        urgent,
                        now)) {
            String span = "&start_date=" + month.atDay(1) + "&end_date=" + end;
            fetch(client, pages, service, names, span, reply -> pages.put(month, reply, now));
        }
    }

    private static String archiveOf(YearMonth month) {
        return month.isBefore(ARCHIVE_BEGINS) ? "historical-forecast-api" : "previous-runs-api";
    }

    /** An outage fails a run only if it leaves no model with the weather that is needed. */
    private void requireAny(Predicate<WeatherPages> hasIt, BooleanSupplier doesWithout) {
        if (!outages.isEmpty() && models.stream().noneMatch(hasIt) && !doesWithout.getAsBoolean()) {
            throw List.copyOf(outages.values()).get(outages.size() - 1);
        }
    }

    /** For any one model, in any of those ways. */
    private boolean hasFailed(String service, Outage.Scope... ways) {
        return outages.entrySet().stream()
                .anyMatch(failed -> failed.getKey().startsWith(service + " ")
                        && List.of(ways).contains(failed.getValue().scope));
    }

    private boolean mayAsk(String service, WeatherPages pages) {
        String own = service + " " + pages.label();
        return !outages.containsKey(service) && !outages.containsKey(own) && !refused.contains(own);
    }

    private void fetch(
            Client client,
            WeatherPages pages,
            String service,
            Function<Variables, List<String>> names,
            String span,
            Consumer<byte[]> keep) {
        String own = service + " " + pages.label();
        if (!mayAsk(service, pages)) {
            return;
        }
        try {
            keep.accept(ask(
                    client,
                    service,
                    asked -> pages.query() + "&hourly=" + String.join(",", names.apply(asked)) + span));
        } catch (Outage e) {
            boolean alone = switch (e.scope) {
                case MODEL -> true;
                case CONNECTION -> !hasFailed(service, Outage.Scope.CONNECTION);
                case PLAN -> !pages.equals(models.get(0));
                case HOST -> false;
            };
            outages.put(alone ? own : service, e);
            String text = alone && models.size() > 1
                    ? "Open-Meteo gives no weather of " + pages.label() + " now (" + e.trouble + ")."
                    : e.getMessage();
            warnings.add(NoticeKind.WEATHER_NOT_FETCHED.of(
                    alone && models.size() > 1 ? "outage " + pages.label() : "outage", text + MEANWHILE));
        } catch (BadInputException e) {
            if (pages.equals(models.get(0))) {
                throw e;
            }
            refused.add(own);
            warnings.add(NoticeKind.WEATHER_NOT_FETCHED.of(
                    pages.label(), "the model " + pages.label() + " is left out: " + e.getMessage()));
        }
    }

    /** An extra column that Open-Meteo does not know may well come from the plant's own files, so it is no error. */
    private byte[] ask(Client client, String service, Function<Variables, String> query) {
        // Once one model has been waited for in vain, a host that is down must not cost as much again for the others.
        boolean patient = !hasFailed(service, Outage.Scope.MODEL, Outage.Scope.CONNECTION);
        if (variables.equals(Variables.USUAL) || refused.contains(service)) {
            return client.get(service, query.apply(Variables.USUAL), patient);
        }
        try {
            return client.get(service, query.apply(variables), patient);
        } catch (BadInputException e) {
            byte[] reply = client.get(service, query.apply(Variables.USUAL), patient);
            refused.add(service);
            warnings.add(NoticeKind.WEATHER_NOT_FETCHED.of(
                    "extra", "the columns under `extra` are not fetched. " + e.getMessage()));
            return reply;
        }
    }
}
