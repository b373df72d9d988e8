package dev.morrow.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.PlantData;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** Turns an order and a plant's data into a data set. */
final class Preparation {
    private Preparation() {}

    static Dataset dataset(PlantData data, Order order) {
        Plant plant = data.plant();
        Settings settings = order.settings().over(data.spec().settings());
        Method<?, ?> method = Methods.named(settings.methodOrDefault());
        Step step = method.step(settings.stepOrDefault());
        LocalDate until = order.until() != null ? order.until() : dayAfterHistory(data, order.placedAt());
        LocalDate lastDay = Provenance.lastDay(data, until).orElse(null);
        LocalDate end = lastDay == null ? until : lastDay.plusDays(1);
        LocalDate first = firstDay(data, settings, end);

        if (data.log().daily() && !method.daily()) {
            throw BadInputException.in(data.place(), "the power files hold only daily totals, from which " + method.name() + " cannot learn", "Export at a step of an hour or less, or use --method doe-week");
        }

        Alignment past = new Alignment(data, first, end);
        Conditions history = past.conditions(method, step, Issue.of(plant, end, settings));
        if (method.learns()) {
            requireOverlap(data, history);
        }
        LocalDate from = requireNonNullElse(order.from(), until);
        LocalDate upcomingEnd = from.plusDays(method.validatesForecastDays() ? order.days() : 0);
        Conditions upcoming = new Alignment(data, from, upcomingEnd).conditions(method, step, Issue.of(plant, upcomingEnd, settings))
                .blindFrom(0);

        Provenance provenance = new Provenance(
                plant,
                method.name(),
                step,
                settings.seedOrDefault(),
                settings.resolved(step),
                first,
                until,
                lastDay,
                upcomingEnd,
                Provenance.specHash(data),
                Provenance.dataHash(data, settings, lastDay),
                Version.current());
        return new Dataset(provenance, Dataset.Days.of(history), Dataset.Days.of(upcoming), ClockCheck.findings(data.without(day -> !day.isBefore(end)), past));
    }

    private static LocalDate dayAfterHistory(PlantData data, Instant now) {
        return data.lastPowerDay()
                .map(day -> day.plusDays(1))
                .orElse(LocalDate.ofInstant(now, data.plant().timezone()));
    }

    private static LocalDate firstDay(PlantData data, Settings settings, LocalDate end) {
        LocalDate first = data.firstPowerDay().filter(end::isAfter).orElse(end);
        Integer most = settings.historyDays();
        return most != null && end.minusDays(most).isAfter(first) ? end.minusDays(most) : first;
    }

    private static void requireOverlap(PlantData data, Conditions history) {
        if (history.days() > 0 && history.pairedRows().length == 0) {
            ZoneId zone = data.plant().timezone();
            String weather = data.lastWeatherDay()
                    .map(last -> "weather covers "
                            + data.weather().ghi().firstDay(zone).orElse(last) + " to " + last)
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
