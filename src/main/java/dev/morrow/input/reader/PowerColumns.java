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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the column that holds a plant's output, by its values. Headings rule some out, break ties, and give units. */
final class PowerColumns {
    private static final int MOST_JUDGED = 200;

    /** Two columns of the same production differ by less. */
    private static final double MOST_APART = 1.15;

    private PowerColumns() {}

    /** @param rank by its heading alone */
    private record Candidate(Heading heading, int rank, DayShape shape, BitSet filled) {
        boolean is(Verdict verdict) {
            return shape.verdict() == verdict;
        }

        double kwh() {
            return heading.unit().map(shape::dayKwh).orElse(Double.NaN);
        }

        /** Whether the file leaves it open that the other is the production, or a part of it. */
        boolean isRivalledBy(Candidate other) {
            Heading theirs = other.heading;
            boolean betterNamed = !isProduction(heading) && isProduction(theirs) && !theirs.mentions(Words.PART);
            if (!filled.intersects(other.filled)) {
                // As a second tariff's column is.
                return theirs.unit().equals(heading.unit()) && other.filled.cardinality() > filled.cardinality() / 10;
            }
            return switch (other.shape.verdict()) {
                case IDLE ->
                    other.shape.daySum() == 0 && other.rank >= rank && (betterNamed || !isCalledOutput(heading));
                case OTHER -> betterNamed && other.rank > rank;
                case HUMPED -> betterNamed || (other.rank >= rank && !isProduction(heading));
                case UNKNOWN -> betterNamed || (other.rank == rank && !is(Verdict.SOLAR));
                case SOLAR ->
                    other.rank == rank
                            || betterNamed
                            || (!theirs.mentions(Words.PART) && other.kwh() > MOST_APART * kwh())
                            || (!isProduction(heading)
                                    && !isLesser(theirs)
                                    && (theirs.unit().isPresent()
                                            ? kwh() > MOST_APART * other.kwh()
                                            : !heading.mentions(Words.OUTPUT)));
            };
        }
    }

    private static boolean isProduction(Heading heading) {
        return heading.mentions(Words.PRODUCTION) && !heading.mentions(Words.EXPORT);
    }

    private static boolean isLesser(Heading heading) {
        return Stream.of(Words.EXPORT, Words.GRID, Words.PART).anyMatch(heading::mentions);
    }

    static boolean isCalledOutput(Heading heading) {
        return Stream.of(Words.OUTPUT, Words.PRODUCTION, Words.EXPORT).anyMatch(heading::mentions);
    }

    /** Power tells more than energy, but in a row for each day it is a rating or a peak. */
    private static int rank(Heading heading, boolean daily) {
        return (isProduction(heading) ? 8 : 0)
                + heading.unit()
                        .map(unit -> unit.energy ? 12 : daily ? 3 : 15)
                        .orElse(heading.mentions(Words.OUTPUT) ? 1 : 0)
                - (heading.mentions(Words.COUNTER)
                                && heading.unit().filter(Unit::isEnergy).isPresent()
                        ? 6
                        : 0)
                - (heading.mentions(Words.EXPORT) ? 2 : heading.mentions(Words.GRID) ? 3 : 0)
                - (heading.mentions(Words.PART) ? 14 : 0);
    }

    /** Those that no heading rules out. */
    static List<Heading> possible(Layout layout) {
        return layout.numeric().stream()
                .filter(heading -> !(heading.mentions(Words.OTHER)
                        || heading.mentions(Words.LOAD)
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
                .collect(Collectors.groupingBy(heading -> rank(heading, false), TreeMap::new, Collectors.toList()));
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
        boolean daily = layout.isDaily();
        List<Candidate> all = possible(layout).stream()
                .limit(MOST_JUDGED)
                .map(heading -> new Candidate(
                        heading,
                        rank(heading, daily),
                        DayShape.of(excerpt, heading, options, judge),
                        excerpt.filledRows(heading)))
                .sorted(Comparator.comparing((Candidate one) -> one.filled.isEmpty())
                        .thenComparingInt(one -> -one.rank))
                .toList();
        boolean alone = layout.numeric().size() == 1 || (all.size() == 1 && judge.kwp() > 0);
        boolean onlyLesser = all.stream().filter(one -> one.is(Verdict.SOLAR)).allMatch(one -> isLesser(one.heading));
        // The second is a hybrid inverter's output, which a battery keeps up at night. The last is taken with a
        // warning.
        Optional<Candidate> best = Stream.<Predicate<Candidate>>of(
                        one -> one.is(Verdict.SOLAR)
                                || (one.is(Verdict.HUMPED) && onlyLesser && isCalledOutput(one.heading)),
                        one -> one.is(Verdict.UNKNOWN)
                                && (one.heading.unit().isPresent() || isCalledOutput(one.heading)),
                        one -> alone
                                || isProduction(one.heading)
                                || (one.is(Verdict.IDLE) && one.heading.unit().isPresent() && one.equals(all.get(0))))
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
                .filter(one -> !one.shape.flaw().isEmpty() && (open.isEmpty() || open.contains(one)))
                .limit(5)
                .map(one -> "; " + flaw(layout, one.heading, one.shape))
                .collect(Collectors.joining());
        String cause = (open.isEmpty()
                        ? "no column has values of power or energy that are plainly production; there are "
                                + layout.list(layout.headings())
                        : "several columns could be the plant's output: " + layout.list(choices))
                + flaws;
        // Of production and what was left of it, production is the more. One of several numbered parts is no guess.
        Function<Candidate, String> unnumbered =
                one -> one.heading.parts().toString().replaceAll("\\d", "");
        Optional<String> likely = open.stream()
                .filter(one -> one.is(Verdict.SOLAR) || (one.is(Verdict.UNKNOWN) && isProduction(one.heading)))
                .max(Comparator.comparing((Candidate one) -> one.heading.unit().isEmpty() && isProduction(one.heading))
                        .thenComparingDouble(one -> one.kwh() > 0 ? one.kwh() : 0)
                        .thenComparing(one -> isProduction(one.heading)))
                .filter(one -> !isLesser(one.heading)
                        && open.stream()
                                .allMatch(other -> other.equals(one)
                                        || (one.filled.intersects(other.filled)
                                                && !other.is(Verdict.HUMPED)
                                                && (isCalledOutput(one.heading)
                                                        || other.kwh() > 0
                                                        || one.heading.unit().isEmpty())
                                                && !unnumbered.apply(one).equals(unnumbered.apply(other)))))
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
