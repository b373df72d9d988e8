package dev.morrow.input.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the column that holds a plant's output, by its name and unit. */
final class PowerColumns {
    private static final Set<String> PRODUCTION = Set.of(
            "pv",
            "solar",
            "production",
            "produced",
            "yield",
            "generation",
            "generated",
            "ac",
            "pac",
            "erzeugung",
            "ertrag",
            "produzione",
            "producción",
            "productie",
            "opbrengst");
    private static final Set<String> OUTPUT = Set.of(
            "power",
            "energy",
            "leistung",
            "energie",
            "potenza",
            "energia",
            "puissance",
            "potencia",
            "vermogen",
            "output",
            "value",
            "state");
    private static final Set<String> EXCHANGE = Set.of("grid", "export", "exported", "feed", "einspeisung");
    private static final Set<String> PART = Set.of(
            "dc",
            "phs",
            "phase",
            "l1",
            "l2",
            "l3",
            "mppt",
            "string",
            "peak",
            "max",
            "min",
            "clear",
            "curtailed",
            "estimate10",
            "estimate90");
    private static final Set<String> OTHER = Set.of(
            "consumption",
            "consumed",
            "load",
            "import",
            "imported",
            "purchased",
            "battery",
            "charge",
            "discharge",
            "reactive",
            "apparent",
            "factor",
            "limit",
            "verbrauch",
            "bezug",
            "consumo",
            "irradiance",
            "radiation",
            "voltage",
            "current",
            "temperature");
    private static final Set<String> SENSOR =
            Set.of("entity", "sensor", "statistic", "device", "inverter", "channel", "serial");

    private PowerColumns() {}

    /** Likely columns in groups of equal promise, the best first. */
    static List<List<Heading>> ranked(Layout layout) {
        List<Heading> numeric = layout.numeric().stream()
                .filter(heading ->
                        !heading.parts().isEmpty() || layout.headings().size() == 2)
                .toList();
        NavigableMap<Integer, List<Heading>> ranks = new TreeMap<>();
        for (Heading heading : layout.headings()) {
            if (isOurs(heading) || (numeric.contains(heading) && isPossible(heading, numeric.size() == 1))) {
                ranks.computeIfAbsent(rank(heading), unused -> new ArrayList<>())
                        .add(heading);
            }
        }
        return List.copyOf(ranks.descendingMap().values());
    }

    static boolean isLoad(Heading heading) {
        return heading.mentions(Set.of("load", "consumption", "consumed", "demand", "verbrauch", "consumo"));
    }

    private static boolean isOurs(Heading heading) {
        return heading.isNamed("power_kw") || heading.isNamed("pv_estimate");
    }

    private static boolean isPossible(Heading heading, boolean alone) {
        boolean other = heading.mentions(OTHER) && !(heading.unit().isPresent() && heading.mentions(Set.of("current")));
        return !other
                && (alone || heading.unit().isPresent() || heading.mentions(OUTPUT) || heading.mentions(PRODUCTION))
                && !WeatherColumns.isWeather(heading);
    }

    private static int rank(Heading heading) {
        return (isOurs(heading) ? 100 : 0)
                + (heading.mentions(PRODUCTION) ? 8 : 0)
                + heading.unit().map(unit -> unit.energy ? 12 : 15).orElse(0)
                - (heading.mentions(EXCHANGE) ? 1 : 0)
                - (heading.mentions(PART) ? 14 : 0);
    }

    /** The column that names each row's sensor, in a file that has a row per sensor and time. */
    static Optional<Heading> sensor(Layout layout) {
        List<Heading> numeric = layout.numeric();
        return layout.headings().stream()
                .filter(heading -> heading.mentions(SENSOR)
                        && !heading.mentions(Set.of("status", "state", "mode"))
                        && !numeric.contains(heading)
                        && !layout.time().columns().contains(heading.index()))
                .findFirst();
    }

    /** The unit that the cells, the heading or the file at large give. */
    static Optional<Unit> unit(Layout layout, Heading heading, String suffix) {
        Optional<Unit> inColumn = layout.headings().stream()
                .filter(other -> other.isNamed("unit") || other.isNamed("unit_of_measurement"))
                .flatMap(other -> Unit.find(Cells.tidy(Cells.at(layout.sample().get(0), other.index()))).stream())
                .findFirst();
        return Unit.find(suffix)
                .or(heading::unit)
                .or(() -> heading.isNamed("pv_estimate") ? Optional.of(Unit.KW) : inColumn)
                .or(() -> Unit.find(layout.facts().getOrDefault("unit", "")));
    }

    /** Quantile columns by their level in percent: p10, or Solcast's pv_estimate10. */
    static SortedMap<Integer, Heading> quantiles(Layout layout) {
        SortedMap<Integer, Heading> levels = new TreeMap<>();
        for (int level = 1; level < 100; level++) {
            for (Heading heading : layout.headings()) {
                if (heading.parts().contains("p" + level) || heading.parts().contains("pv_estimate" + level)) {
                    levels.put(level, heading);
                }
            }
        }
        return levels;
    }
}
