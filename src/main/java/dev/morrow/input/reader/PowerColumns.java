package dev.morrow.input.reader;

import dev.morrow.input.reader.DayShape.Verdict;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the column that holds a plant's output, by its values. Headings rule some out, break ties, and give units. */
final class PowerColumns {
    private static final int MOST_JUDGED = 200;

    private PowerColumns() {}

    private record Candidate(Heading heading, Optional<Unit> unit, DayShape shape, BitSet filled) {
        boolean saysProduction() {
            return heading.mentions(Words.PRODUCTION);
        }

        int rank() {
            return (saysProduction() ? 8 : 0)
                    + unit.map(known -> known.energy ? 12 : 15).orElse(heading.mentions(Words.OUTPUT) ? 1 : 0)
                    - lessening();
        }

        /** By what its heading admits: that it is a counter, what the grid got, or a part. */
        int lessening() {
            return (heading.mentions(Words.COUNTER)
                                    && unit.filter(Unit::isEnergy).isPresent()
                            ? 6
                            : 0)
                    + (heading.mentions(Words.EXPORT) ? 2 : heading.mentions(Words.GRID) ? 3 : 0)
                    + (heading.mentions(Words.PART) ? 14 : 0);
        }

        double kwh() {
            return unit.map(shape::dayKwh).orElse(Double.NaN);
        }

        /** Whether nothing in the file says that the other is not the production in its place. */
        boolean isRivalledBy(Candidate other) {
            boolean bothSolar = shape.is(Verdict.SOLAR) && other.shape.is(Verdict.SOLAR);
            // As a second tariff's column does.
            boolean completes = other.unit.equals(unit)
                    && other.filled.cardinality() > filled.cardinality() / 10
                    && !filled.intersects(other.filled);
            if (completes
                    || other.shape.is(Verdict.OTHER)
                    || (other.shape.is(Verdict.IDLE) && !other.saysProduction())) {
                return completes || (other.saysProduction() && !saysProduction() && other.rank() > rank());
            }
            if (other.rank() == rank()) {
                return shape.is(Verdict.SOLAR) == other.shape.is(Verdict.SOLAR) || other.saysProduction();
            }
            if (saysProduction() || other.lessening() > lessening()) {
                return false;
            }
            return !bothSolar
                    ? other.saysProduction()
                    : other.unit.isPresent()
                            ? Math.abs(other.kwh() / kwh() - 1) > 0.15
                            : Math.abs(Math.IEEEremainder(other.shape.peakHour() - shape.peakHour(), 24)) > 3;
        }
    }

    /** Those that no heading rules out. */
    static List<Heading> possible(Layout layout) {
        return layout.numeric().stream()
                .filter(heading -> !(heading.mentions(Words.OTHER)
                        || isLoad(heading)
                        || WeatherColumns.isWeather(heading)
                        || heading.hasOtherUnit()
                        || (heading.mentions(Set.of("current"))
                                && heading.unit().isEmpty())))
                .toList();
    }

    /** Those of them whose headings promise most. */
    static List<Heading> bestNamed(Layout layout, List<Heading> among) {
        NavigableMap<Integer, List<Heading>> byRank = possible(layout).stream()
                .filter(among::contains)
                .collect(Collectors.groupingBy(
                        heading -> new Candidate(heading, heading.unit(), DayShape.UNKNOWN, new BitSet()).rank(),
                        TreeMap::new,
                        Collectors.toList()));
        return byRank.isEmpty() ? among : byRank.lastEntry().getValue();
    }

    /** Asks where the evidence does not settle it. */
    static Heading choose(Layout layout, ReadOptions options, Judge judge) {
        Optional<Heading> ours =
                layout.headings().stream().filter(PowerColumns::isOurs).findFirst();
        if (ours.isPresent()) {
            return ours.get();
        }
        Layout excerpt = layout.excerpt();
        List<Candidate> all = possible(layout).stream()
                .limit(MOST_JUDGED)
                .map(heading -> new Candidate(
                        heading,
                        heading.unit(),
                        DayShape.of(excerpt, heading, options, judge),
                        excerpt.filledRows(heading)))
                .sorted(Comparator.comparing((Candidate one) -> one.filled.isEmpty())
                        .thenComparing(Candidate::rank, Comparator.reverseOrder()))
                .toList();
        boolean alone = layout.numeric().size() == 1;
        Predicate<Candidate> named = one -> alone
                || one.unit.isPresent()
                || Stream.of(Words.OUTPUT, Words.PRODUCTION, Words.EXPORT).anyMatch(one.heading::mentions);
        // What looks wrong is taken last, with a warning, and only if it is called production or there is no other.
        Optional<Candidate> best = Stream.<Predicate<Candidate>>of(
                        one -> one.shape.is(Verdict.SOLAR)
                                || (one.shape.is(Verdict.IDLE)
                                        && one.saysProduction()
                                        && all.get(0).equals(one)),
                        one -> named.test(one)
                                && !one.shape.is(Verdict.OTHER)
                                && (one.saysProduction()
                                        || all.stream()
                                                .noneMatch(other ->
                                                        other.shape.is(Verdict.OTHER) && other.rank() > one.rank())),
                        one -> one.saysProduction() || alone || (all.size() == 1 && judge.kwp() > 0))
                .flatMap(eligible -> all.stream().filter(eligible))
                .findFirst();
        List<Candidate> open = best.map(one -> all.stream()
                        .filter(other -> other.equals(one) || (!other.filled.isEmpty() && one.isRivalledBy(other)))
                        .toList())
                .orElse(List.of());
        if (open.size() == 1) {
            return open.get(0).heading;
        }
        List<Heading> choices = open.isEmpty()
                ? layout.numeric()
                : open.stream().map(Candidate::heading).toList();
        String flaws = all.stream()
                .filter(one -> one.shape.is(Verdict.OTHER) && (open.isEmpty() || open.contains(one)))
                .limit(5)
                .map(one -> "; " + flaw(layout, one.heading, one.shape))
                .collect(Collectors.joining());
        String cause = (open.isEmpty()
                        ? "no column has values of power or energy that are plainly production; there are "
                                + layout.list(layout.headings())
                        : "several columns could be the plant's output: " + layout.list(choices))
                + flaws;
        // Of production and what was left of it for the grid, production is the more.
        Optional<String> likely = open.stream()
                .filter(one -> one.shape.is(Verdict.SOLAR) || (one.saysProduction() && !one.shape.is(Verdict.OTHER)))
                .max(Comparator.comparing(Candidate::saysProduction)
                        .thenComparingDouble(one -> one.kwh() > 0 ? one.kwh() : 0))
                .filter(one -> open.stream().allMatch(other -> one.filled.intersects(other.filled)))
                .map(one -> layout.key(one.heading));
        throw OpenQuestions.ask(
                layout.headerPlace(),
                cause,
                options,
                "column",
                likely.orElse(null),
                open.isEmpty() ? " if one is" : ", or another, or several to add up",
                choices.stream().map(layout::key));
    }

    static String flaw(Layout layout, Heading column, DayShape shape) {
        return layout.list(List.of(column)) + " does not look like solar production, since " + shape.flaw();
    }

    static boolean isLoad(Heading heading) {
        return heading.mentions(Words.LOAD);
    }

    static boolean isOurs(Heading heading) {
        return heading.isNamed("power_kw") || heading.isNamed("pv_estimate");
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
