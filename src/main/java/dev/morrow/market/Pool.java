package dev.morrow.market;

import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Gap;
import dev.morrow.portfolio.Misses;
import dev.morrow.portfolio.Portfolio;
import java.util.ArrayList;
import java.util.List;

/** Adds plants' offers up to the position of their total. */
public final class Pool {
    private final Timeline quarters;
    private final Portfolio portfolio;
    private final List<Shortfall> shortfalls = new ArrayList<>();

    public Pool(String name, Timeline days) {
        quarters = days.at(Step.QUARTER);
        portfolio = new Portfolio(name, days.zone(), days.first(), days.end(), null);
    }

    public void add(Offer offer, List<Misses> misses) {
        portfolio.add(offer.contribution(offer.filled()), misses);
        shortfalls.addAll(offer.shortfalls(quarters));
    }

    /** Too little is known of this plant even for the fallback. */
    public void lack(String plant, String reason) {
        shortfalls.add(
                new Shortfall(new Gap(plant, quarters.instant(0), quarters.instant(quarters.days())), reason, false));
    }

    public Position position() {
        List<Forecast> total = portfolio.isEmpty() ? List.of() : List.of(portfolio.forecast());
        return new Position(Forecast.join(quarters, total), List.copyOf(shortfalls));
    }
}
