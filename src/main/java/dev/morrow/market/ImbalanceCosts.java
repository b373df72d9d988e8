package dev.morrow.market;

import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** What a backtest's forecast would have cost in imbalance, beside other bids. Each is held to the events known at its gate. */
public final class ImbalanceCosts {
    private static final String PERSISTENCE = "persistence";

    private final List<Member> members = new ArrayList<>();

    private record Member(Series meteredKw, Series ownKw, Map<String, Series> othersKw) {}

    /**
     * One way to bid, on the hours that it and the forecast both have.
     *
     * @param unsettledHours the others, which lack a price, a reading or one of the bids
     * @param forecastCost that of the forecast on the same hours
     */
    public record Cost(
            String name,
            double hours,
            double unsettledHours,
            double imbalanceCost,
            double perMwh,
            double forecastCost) {}

    public void add(PlantData data, Function<LocalDate, Events> atGate, Forecast available, Scoring scoring) {
        Timeline quarters = available.timeline();
        Series metered = Metering.of(data, quarters);
        Map<String, Series> others = new LinkedHashMap<>();
        others.put(PERSISTENCE, new Series(metered.origin() + 86_400, metered.stepSeconds(), metered.values()));
        scoring.sources().stream()
                .filter(source -> source.kind().equals("power"))
                .forEach(source -> others.put(
                        source.name() + " (source)", scoring.timeline().series(source.powerKw())));
        BiFunction<Series, Boolean, Series> asBid = (kw, healthy) -> {
            Forecast plain = new Forecast(
                    quarters, kw.onto(quarters), available.clearSkyKw(), Band.missing(quarters), List.of());
            return quarters.series(Forecast.join(quarters, Column.list(quarters.days(), day -> {
                        Events events = atGate.apply(quarters.date(day));
                        Forecast one = plain.slice(day, day + 1);
                        return events.deliverable(
                                healthy ? events.available(one, Series.EMPTY) : one, data.plant(), Series.EMPTY);
                    }))
                    .powerKw());
        };
        others.replaceAll((name, kw) -> asBid.apply(kw, true));
        members.add(new Member(metered, asBid.apply(quarters.series(available.powerKw()), false), others));
    }

    /** The forecast first. Empty if the prices are of other days. */
    public List<Cost> of(Timeline intervals, Prices prices) {
        Metering meter = new Metering(intervals);
        members.forEach(member -> meter.add(member.meteredKw, day -> true));
        double[] own = sum(intervals, Member::ownKw);
        Map<String, double[]> bids = new LinkedHashMap<>(Map.of("forecast", own));
        members.get(0)
                .othersKw
                .keySet()
                .forEach(name ->
                        bids.put(name, sum(intervals, member -> member.othersKw.getOrDefault(name, Series.EMPTY))));
        List<Cost> costs = new ArrayList<>();
        bids.forEach((name, kw) -> {
            BiFunction<double[], double[], Settlement> settle = (bid, other) -> Settlement.of(
                    new Sales(
                            intervals.series(Column.of(bid.length, i -> Double.isNaN(other[i]) ? Double.NaN : bid[i])),
                            intervals.series(
                                    intervals.daily(day -> intervals.step().seconds()))),
                    meter,
                    prices);
            Settlement theirs = settle.apply(kw, own);
            if (theirs.meteredMwh() > 0) {
                costs.add(new Cost(
                        name,
                        theirs.hours(),
                        theirs.unsettledHours(),
                        theirs.imbalanceCost(),
                        theirs.imbalanceCost() / theirs.meteredMwh(),
                        settle.apply(own, kw).imbalanceCost()));
            }
        });
        return costs;
    }

    private double[] sum(Timeline intervals, Function<Member, Series> part) {
        double[] sum = new double[intervals.size()];
        for (Member member : members) {
            double[] more = part.apply(member).onto(intervals);
            Arrays.setAll(sum, i -> sum[i] + more[i]);
        }
        return sum;
    }
}
