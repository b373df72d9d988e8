package dev.morrow.train;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.diagnose.ClockCheck;
import dev.morrow.history.AsOf;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.history.Observed;
import dev.morrow.history.QualityFlag;
import dev.morrow.input.PlantData;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import dev.morrow.registry.Provenance;
import dev.morrow.registry.Version;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns a request and a plant's data into a data set. */
public final class Preparation {
    private static final int LONGEST_LEAD = 7;

    private Preparation() {}

    public static Dataset dataset(History stored, TrainingRequest request) {
        PlantData data = stored.all().endedBy(request.placedAt());
        Plant plant = data.plant();
        Settings settings = request.settings().over(data.spec().settings());
        Method<?, ?> method = Methods.named(settings.methodOrDefault());
        Step step = method.step(settings.stepOrDefault());
        LocalDate until = request.until(stored);
        LocalDate lastDay = data.power()
                .before(until.atStartOfDay(plant.timezone()).toEpochSecond())
                .lastDay(plant.timezone())
                .orElse(null);
        LocalDate end = lastDay == null ? until : lastDay.plusDays(1);
        LocalDate first = data.firstPowerDay().filter(end::isAfter).orElse(end);
        first = end.minusDays(Math.min(
                ChronoUnit.DAYS.between(first, end),
                requireNonNullElse(settings.historyDays(), method.historyDays(plant, until))));

        AsOf past = AsOf.of(data, ForecastOrigin.startOf(plant, end, settings), first, end);
        requireFineEnough(past.data(), method);
        boolean totals = past.data().log().daily() || (method.adapts() && past.learnsFromTotals());
        Function<Step, double[]> powerKw = each -> !method.needsWeather()
                ? past.asMetered(each).powerKw()
                : totals ? past.observed(each).availableKw() : past.finelyKnownKw(each);
        Conditions history = past.conditions(method, step).withPower(powerKw.apply(step));
        if (method.needsWeather()) {
            requireOverlap(data, history);
        }
        LocalDate from = requireNonNullElse(request.from(), until);
        LocalDate upcomingEnd = from.plusDays(method.validatesForecastDays() ? request.days() : 0);
        ForecastOrigin due = ForecastOrigin.dayAhead(plant, upcomingEnd, settings);
        AsOf ahead = AsOf.of(data, due.notAfter(request.placedAt()), from, upcomingEnd);
        Conditions upcoming = (method.needsWeather() ? ahead.conditions(step) : ahead.asMetered(step)).blindFrom(0);

        LocalDate seen = Collections.max(List.of(end, upcomingEnd));
        // A model learns a constant limit as part of the plant, so it must know if that changes while it is used.
        LocalDate used = Collections.max(List.of(seen, from.plusDays(request.days() + 1L)));
        Provenance provenance = new Provenance(
                plant.before(seen, used),
                method.name(),
                step,
                settings.seedOrDefault(),
                settings.resolved(step),
                first,
                until,
                lastDay,
                upcomingEnd,
                Provenance.specHash(data.spec()),
                Provenance.dataHash(stored, settings, lastDay),
                Version.current(),
                Provenance.HASH_VERSION);
        return new Dataset(
                provenance,
                Dataset.Days.of(history),
                Dataset.Days.of(upcoming),
                powerKw.apply(Step.QUARTER),
                method.needsWeather() ? laterLeads(past, history) : List.of(),
                Notice.merged(List.of(ClockCheck.findings(past), lostToEvents(past, step))),
                method.needsWeather() && request.purpose() != TrainingRequest.Purpose.DAY_AHEAD_BACKTEST
                        ? past.trustedReadings()
                        : null,
                totals);
    }

    private static List<Notice> lostToEvents(AsOf past, Step step) {
        if (past.data().events().all().isEmpty()) {
            return List.of();
        }
        Observed read = past.observed(step);
        int[] producing = Column.rows(read.quality().length, i -> read.meteredKw()[i] > 0);
        int lost = Column.rows(producing, i -> read.quality()[i] == QualityFlag.EVENT).length;
        String text = "declared events leave " + 100 * lost / Math.max(1, producing.length)
                + " % of the readings out of training; end any that are over, and let Morrow learn a lasting state from the readings instead";
        return 2 * lost > producing.length ? List.of(NoticeKind.MODEL_DOUBTFUL.of("events", text)) : List.of();
    }

    public static void requireFineEnough(PlantData data, Method<?, ?> method) {
        if (data.log().daily() && !method.daily() && !method.adapts()) {
            throw BadInputException.in(
                    data.place(),
                    "the power files hold only daily totals, from which " + method.name() + " cannot learn",
                    "Export at a step of an hour or less, or use --method standard");
        }
    }

    /** As far ahead as the runs reach on at least half of the history. */
    private static List<Weather> laterLeads(AsOf past, Conditions history) {
        int enough = Math.max(1, history.forecastRows().length / 2);
        return IntStream.rangeClosed(2, past.data().weather().hasIssueTimes() ? LONGEST_LEAD : 0)
                .mapToObj(lead -> past.weather(history.timeline().step(), lead - 1))
                .takeWhile(weather -> Series.known(weather.get(Weather.GHI)) >= enough)
                .toList();
    }

    private static void requireOverlap(PlantData data, Conditions history) {
        if (history.days() > 0 && history.pairedRows().length == 0) {
            ZoneId zone = data.plant().timezone();
            String weather = data.lastWeatherDay()
                    .map(last -> "weather covers "
                            + data.weather().coverage().firstDay(zone).orElse(last) + " to " + last)
                    .orElse("there is no weather");
            throw BadInputException.in(
                    data.place(),
                    "power and weather do not overlap: power covers "
                            + history.timeline().first() + " to "
                            + history.timeline().end().minusDays(1) + ", and " + weather,
                    "Add the forecasts that were made for those days to weather.csv");
        }
    }
}
