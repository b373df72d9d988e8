package dev.morrow.input.reader;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the header says about one column.
 *
 * @param parts its cell in each header row, from the top
 * @param words of all parts, in lower case, split at punctuation and at capitals
 */
record Heading(int index, List<String> parts, List<String> words) {
    private static final Pattern BRACKETED = Pattern.compile("[\\[(]([^\\[\\]()]*)[\\])]");
    private static final Pattern TRAILING_WORD = Pattern.compile("(?:^|(?<!\\d)[ _./-])([A-Za-z]+)$");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{L}\\p{Ll})(?=\\p{Lu})");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\d]");

    private static final Pattern ACCENT = Pattern.compile("\\p{M}");

    /** As a word, or at the end of one in camel case. Not a rating ("10 kW"), a price ("EUR/kWh") or irradiance ("W/m2"). */
    private static final Pattern UNIT_ANYWHERE = Pattern.compile(
            "(?:(?<![\\p{L}\\d/])(?<!\\d )(?i:[km]?wh?)|(?<=\\p{Ll})(?:[kK][wW]h?|MWh?|(?<!k)Wh))(?![\\p{L}\\d])(?![ _/]*(?i:m\\W*2|kw))");

    private static final Pattern OTHER_UNIT =
            Pattern.compile("[mk]?[AV]|Ah|Hz|%|°[CF]?|(?i:[km]?v(ar?h?)|amps?|volts?|ohm|kg|h)|[€$£]");

    /** Beyond doubt, unlike a W by itself. */
    private static final Pattern PLAIN_UNIT = Pattern.compile("(?i)\\b([km]wh?|wh)\\b|[\\[(]w[\\])]|^w$");

    static Heading of(int index, List<String> cells) {
        List<String> parts =
                cells.stream().map(Cells::tidy).filter(part -> !part.isEmpty()).toList();
        Stream<String> words = parts.stream().flatMap(WORD_BREAK::splitAsStream).filter(word -> !word.isEmpty());
        return new Heading(index, parts, words.map(Heading::unaccented).toList());
    }

    private static String unaccented(String word) {
        return ACCENT.matcher(Normalizer.normalize(word, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Letters and digits alone, in lower case, so that "Wind Speed" is "wind_speed". */
    static String plain(String text) {
        return NOT_ALPHANUMERIC.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    boolean isNamed(String name) {
        String wanted = plain(name);
        return !wanted.isEmpty()
                && parts.stream()
                        .anyMatch(part -> plain(part).equals(wanted)
                                || plain(BRACKETED.matcher(part).replaceAll("")).equals(wanted));
    }

    boolean mentions(Words group) {
        return words.stream().anyMatch(group::includes);
    }

    boolean mentions(Set<String> any) {
        return words.stream().anyMatch(any::contains);
    }

    /** What might name a unit, the lowest row first: text in brackets, or a part that stands alone. */
    List<String> unitTexts() {
        List<String> texts = new ArrayList<>();
        for (int i = parts.size() - 1; i >= 0; i--) {
            BRACKETED
                    .matcher(parts.get(i))
                    .results()
                    .forEach(found -> texts.add(found.group(1).strip()));
            texts.add(parts.get(i));
        }
        return texts;
    }

    /** Such as the amperes of phase W. */
    boolean hasOtherUnit() {
        return unitTexts().stream()
                        .anyMatch(text -> !parts.get(0).equals(text)
                                && OTHER_UNIT.matcher(text).matches())
                && parts.stream().noneMatch(part -> PLAIN_UNIT.matcher(part).find())
                && !(mentions(Set.of("power")) && unit().isPresent());
    }

    Optional<Unit> unit() {
        Stream<String> trailing =
                parts.stream().map(TRAILING_WORD::matcher).filter(Matcher::find).map(found -> found.group(1));
        Stream<String> anywhere = parts.stream()
                .flatMap(part -> UNIT_ANYWHERE.matcher(part).results())
                .map(MatchResult::group);
        return Stream.of(unitTexts().stream(), trailing, anywhere)
                .flatMap(texts -> texts)
                .map(Unit::find)
                .flatMap(Optional::stream)
                .findFirst();
    }
}
