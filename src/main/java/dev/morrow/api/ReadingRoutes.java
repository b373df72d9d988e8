package dev.morrow.api;

import dev.morrow.evaluate.Expectation;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.history.AsOf;
import dev.morrow.history.Intake;
import dev.morrow.history.StoredHistory;
import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.SentPower;
import dev.morrow.input.reader.Times;
import dev.morrow.input.readings.ReadingLog;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Reading;
import dev.morrow.report.PastDaysJson;
import dev.morrow.report.ReadingsJson;
import dev.morrow.service.PlantCatalog;
import dev.morrow.service.Runs;
import dev.morrow.solar.Sun;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jboss.logging.Logger;

/** The routes that take readings, and give the history back. */
record ReadingRoutes(Store store, PlantCatalog plants, Host host, Clock clock) {
    private static final Logger LOG = Logger.getLogger(ReadingRoutes.class);
    private static final int USUAL_DAYS = 7;
    private static final int MOST_PAST_DAYS = 366;

    /** Longer spans take turns, so that several at once need no more memory than one. */
    private static final int MOST_DAYS_SIDE_BY_SIDE = 62;

    private static final Object LONG_READS = new Object();

    /** Within the 6 MB that a Lambda function may answer. */
    private static final int MOST_CSV_ROWS = 130_000;

    private static final int MOST_JSON_ROWS = 50_000;

    /** @param changed how many were new, or had another value */
    record Receipt(int received, int changed) {}

    record Withdrawal(int withdrawn) {}

    /** From the first day up to, but without, the end. */
    private record Span(LocalDate first, LocalDate end) {}

    Response post(Api.Call call) {
        PlantSpec spec = spec(call);
        List<Reading> readings = Problem.onBadInput(
                400, () -> SentPower.read(call.request().bytes(), spec.power().options(), spec.plant()));
        new Specs(store, plants).requireUnrenamed(call.plant(), "readings");
        int changed = new ReadingLog(store, spec).addPushed(readings, clock.instant());
        // A rename that has begun meanwhile may have missed them, so they are not acknowledged.
        new Specs(store, plants).requireUnrenamed(call.plant(), "readings");
        if (changed > 0) {
            refresh(call.plant(), apart(readings, spec.plant()));
        }
        return Response.json(new Receipt(readings.size(), changed));
    }

    Response delete(Api.Call call) {
        PlantSpec spec = spec(call);
        Function<String, Instant> bound = name -> call.request()
                .parameter(name, text -> Times.instant(text, spec.plant().timezone()))
                .orElseThrow(() ->
                        new Problem(400, "Give from and to, as in ?from=2025-06-30T10:00Z&to=2025-06-30T12:00Z."));
        Instant from = bound.apply("from"), to = bound.apply("to");
        if (!from.isBefore(to)) {
            throw new Problem(400, "to must be after from, and is itself not included.");
        }
        int withdrawn = new ReadingLog(store, spec)
                .withdraw(from, to, call.request().query().get("device"));
        if (withdrawn > 0) {
            refresh(call.plant(), Duration.ZERO);
        }
        return Response.json(new Withdrawal(withdrawn));
    }

    private void refresh(String plant, Duration apart) {
        try {
            new Runs(store).planRefresh(plant, apart, clock.instant()).ifPresent(host::start);
        } catch (RuntimeException e) {
            LOG.errorf(e, "%s: the readings are stored, but wait for the next run", plant);
        }
    }

    /** A logger that reports nothing but the dark has nothing to add to the forecast. */
    private Duration apart(List<Reading> readings, Plant plant) {
        long now = clock.instant().getEpochSecond();
        boolean dark = readings.stream()
                        .allMatch(reading ->
                                reading.epochSecond() > now - 3600 && (reading.value() <= 0 || !reading.isPower()))
                && LongStream.of(now - 3600, now + 3600)
                        .allMatch(second -> Sun.isDown(second, plant.latitude(), plant.longitude()));
        return dark ? Duration.ofHours(1) : host.refreshEvery();
    }

    Response get(Api.Call call) {
        PlantSpec spec = spec(call);
        Span span = span(call, spec.plant());
        if (!span.first.plusDays(MOST_DAYS_SIDE_BY_SIDE).isBefore(span.end)) {
            return get(call, spec, span);
        }
        synchronized (LONG_READS) {
            return get(call, spec, span);
        }
    }

    private Response get(Api.Call call, PlantSpec spec, Span span) {
        boolean csv = call.request().wantsCsv();
        int most = csv ? MOST_CSV_ROWS : MOST_JSON_ROWS;
        StoredHistory history = history(call, spec, false);
        PowerLog power = history.power(span.first, span.end, most)
                .orElseThrow(() -> new Problem(
                        400,
                        "Those days have over " + most
                                + " rows, which is too many for one answer. Ask for fewer days."));
        ReadingsJson readings = ReadingsJson.of(power, spec.plant().timezone(), history.doubts(span.first, span.end));
        return csv ? Response.of(200, "text/csv", readings.csv()) : Response.json(readings);
    }

    /** Past days' day-ahead forecasts beside what was measured. */
    Response days(Api.Call call) {
        PlantSpec spec = spec(call);
        Span span = span(call, spec.plant());
        if (span.first.plusDays(MOST_PAST_DAYS).isBefore(span.end)) {
            throw new Problem(400, "Ask for up to " + MOST_PAST_DAYS + " days at a time.");
        }
        StoredHistory history = history(call, spec, true);
        PlantData data = history.days(span.first, span.end).endedBy(clock.instant());
        PastDaysJson days = PastDaysJson.of(
                new ForecastStore(store).joinedDayAhead(spec, span.first, span.end),
                AsOf.inHindsight(data, span.first, span.end),
                Expectation.of(history, span.first, span.end, clock.instant()),
                clock.instant());
        return call.request().wantsCsv() ? Response.of(200, "text/csv", days.csv()) : Response.json(days);
    }

    private PlantSpec spec(Api.Call call) {
        return new Specs(store, plants).of(call);
    }

    private StoredHistory history(Api.Call call, PlantSpec spec, boolean tolerant) {
        return Problem.onBadInput(
                409, () -> Intake.peek(store, plants.folder(call.plant()), spec, clock.instant(), tolerant));
    }

    private Span span(Api.Call call, Plant plant) {
        Optional<LocalDate> from = call.request().parameter("from", Times::date);
        LocalDate today = LocalDate.ofInstant(clock.instant(), plant.timezone());
        LocalDate last = call.request()
                .parameter("to", Times::date)
                .orElse(from.filter(today::isBefore).orElse(today));
        LocalDate first = from.orElse(last.minusDays(USUAL_DAYS - 1));
        if (first.isAfter(last)) {
            throw new Problem(400, "from is after to. Swap them.");
        }
        return new Span(first, last.plusDays(1));
    }
}
