package dev.morrow.losses;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The way from a forecast to the meter, in kWh or in money. The forecast, the weather's miss and what was foreseen add up to what
 * was expected, and that less the losses is what was metered.
 *
 * @param weather what the light that really fell added to the forecast
 * @param foreseen the outages and faults that the forecast had taken off already
 */
public record Ledger(double weather, double foreseen, double expected, double metered, Map<Cause, Double> lostByCause) {
    static final Ledger EMPTY = new Ledger(0, 0, 0, 0, Map.of());

    public double forecast() {
        return expected - foreseen - weather;
    }

    public double lost(Cause cause) {
        return cause == Cause.OTHER
                ? expected
                        - metered
                        - Arrays.stream(Cause.values())
                                .filter(named -> named != Cause.OTHER)
                                .mapToDouble(this::lost)
                                .sum()
                : lostByCause.getOrDefault(cause, 0.0);
    }

    Ledger plus(Ledger other) {
        Map<Cause, Double> both = new EnumMap<>(Cause.class);
        both.putAll(lostByCause);
        other.lostByCause.forEach((cause, more) -> both.merge(cause, more, Double::sum));
        return new Ledger(
                weather + other.weather,
                foreseen + other.foreseen,
                expected + other.expected,
                metered + other.metered,
                both);
    }
}
