package dev.morrow.input.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the column that holds a plant's output, by its name and unit. */
final class PowerColumns {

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
        return heading.mentions(Words.LOAD);
    }

    static boolean isOurs(Heading heading) {
        return heading.isNamed("power_kw") || heading.isNamed("pv_estimate");
    }

    private static boolean isPossible(Heading heading, boolean alone) {
        boolean other = heading.mentions(Words.OTHER)
                || isLoad(heading)
                || (heading.mentions(Set.of("current")) && heading.unit().isEmpty());
        boolean named = Stream.of(Words.OUTPUT, Words.PRODUCTION, Words.EXPORT).anyMatch(heading::mentions);
        return !other && (alone || heading.unit().isPresent() || named) && !WeatherColumns.isWeather(heading);
    }

    private static int rank(Heading heading) {
        return (isOurs(heading) ? 100 : 0)
                + (heading.mentions(Words.PRODUCTION) ? 8 : 0)
                + heading.unit().map(unit -> unit.energy ? 12 : 15).orElse(0)
                - (heading.mentions(Words.COUNTER)
                                && heading.unit().filter(Unit::isEnergy).isPresent()
                        ? 6
                        : 0)
                - (heading.mentions(Words.EXPORT) ? 2 : heading.mentions(Words.GRID) ? 3 : 0)
                - (heading.mentions(Words.PART) ? 14 : 0);
    }

    /** The unit that the cells, the heading or the file at large give. */
    static Optional<Unit> unit(Layout layout, Heading heading, String suffix) {
        Optional<Unit> inColumn = layout.headings().stream()
                .filter(other -> other.mentions(Words.UNIT))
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
