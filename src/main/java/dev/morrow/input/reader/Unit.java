package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit of power or energy. */
public enum Unit {
    W("W", false, 1e-3),
    KW("kW", false, 1),
    MW("MW", false, 1e3),
    WS("Ws", true, 1e-3 / 3600),
    KWS("kWs", true, 1.0 / 3600),
    MJ("MJ", true, 1e3 / 3600),
    WH("Wh", true, 1e-3),
    KWH("kWh", true, 1),
    MWH("MWh", true, 1e3);

    private static final Map<String, Unit> WORDS = Map.ofEntries(
            Map.entry("watt", W),
            Map.entry("watts", W),
            Map.entry("kilowatt", KW),
            Map.entry("kilowatts", KW),
            Map.entry("megawatt", MW),
            Map.entry("megawatts", MW),
            Map.entry("j", WS),
            Map.entry("kj", KWS),
            Map.entry("watthours", WH));

    final boolean energy;

    /** In kW or kWh. */
    final double size;

    private final String symbol;

    Unit(String symbol, boolean energy, double size) {
        this.symbol = symbol;
        this.energy = energy;
        this.size = size;
    }

    static Optional<Unit> find(String text) {
        return Arrays.stream(values())
                .filter(unit -> unit.symbol.equalsIgnoreCase(text))
                .findFirst()
                .or(() -> Optional.ofNullable(WORDS.get(text.toLowerCase(Locale.ROOT))));
    }

    public static Unit parse(String text) {
        return find(text)
                .orElseThrow(() -> new BadInputException("the unit " + BadInputException.quote(text)
                        + " is unknown. Use one of: W, kW, MW, Ws, Wh, kWh, MWh."));
    }

    public boolean isEnergy() {
        return energy;
    }

    /** In kW or kWh. */
    public double toKilo(double value) {
        return value * size;
    }

    /** The unit of the same kind that is nearest to this one times the factor. */
    public Unit times(double factor) {
        return Arrays.stream(values())
                .filter(unit -> unit.energy == energy)
                .min(Comparator.comparingDouble(unit -> Math.abs(Math.log(unit.size / (size * factor)))))
                .orElse(this);
    }

    @Override
    public String toString() {
        return symbol;
    }
}
