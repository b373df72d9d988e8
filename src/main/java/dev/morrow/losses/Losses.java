package dev.morrow.losses;

import dev.morrow.expected.Incident;
import dev.morrow.expected.Source;
import dev.morrow.market.Prices;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One plant's accounts of some of its own days.
 *
 * @param incidents those that touch the days, each with the energy that it lost within them
 * @param forecast whether any of the days has a forecast; likewise priced
 */
public record Losses(
        Plant plant,
        Timeline days,
        Source source,
        List<Account> byDay,
        List<Incident> incidents,
        boolean forecast,
        boolean priced,
        List<Notice> notices) {
    /** Beside the day-ahead forecasts of available power. */
    public static Losses of(Evidence evidence, Series forecastKw, Optional<Prices> prices) {
        return new Accounting(evidence, forecastKw, prices).losses();
    }

    public Account total() {
        return sum(byDay.stream());
    }

    public static Account sum(Stream<Account> accounts) {
        return accounts.reduce(Account.EMPTY, Account::plus);
    }
}
