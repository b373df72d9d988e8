package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.WeatherColumns.Variable;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Weather;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of weather, under the names and in the units of {@code weather.csv}, as means over intervals. */
public record WeatherFile(List<WeatherLayer> layers, String understood, List<Notice> notes) {
    /** No weather model is published later than this after its run begins. */
    public static final Duration LONGEST_DELAY = Duration.ofHours(9);

    private static final int MOST_LEAD_DAYS = 7;

    /** A forecast needs one of these. */
    static final List<String> LIGHT = List.of(Weather.GHI, Weather.CLOUD_COVER);

    public static WeatherFile read(InputFile file, ReadOptions options, List<String> extra) {
        List<Notice> notes = new ArrayList<>();
        Layout layout = Layout.of(file, notes::add);
        Predicate<String> isLight = name -> LIGHT.contains(name) || (isMeasured(options) && name.equals(Weather.POA));
        if (!has(layout, options, isLight)) {
            throw noIrradiance(layout, options);
        }
        WeatherFile weather = read(layout, options, extra, notes);
        if (weather.layers.stream()
                .noneMatch(layer -> layer.columns().keySet().stream().anyMatch(isLight))) {
            throw noIrradiance(layout, options).forNoReadings();
        }
        // Times of issue that come from Open-Meteo's leads are those at which a run began, and the file does not name
        // its model.
        Stream<WeatherLayer> delayed = weather.layers.stream().map(layer -> layer.delayed(LONGEST_DELAY));
        boolean stated = issued(layout, options) != null;
        return stated ? weather : new WeatherFile(delayed.toList(), weather.understood, weather.notes);
    }

    private static boolean isMeasured(ReadOptions options) {
        return "measured".equals(options.section());
    }

    /** Whatever it has, even if that is nothing but blanks. */
    public static WeatherFile readAny(InputFile file, ReadOptions options, List<String> extra) {
        List<Notice> notes = new ArrayList<>();
        return read(Layout.of(file, notes::add), options, extra, notes);
    }

    static BadInputException noIrradiance(Layout layout, ReadOptions options) {
        boolean onPlane = layout.headings().stream()
                .anyMatch(heading -> heading.mentions(Set.of("i", "poa", "gti", "tilted", "plane")));
        String plane = isMeasured(options)
                ? ", or poa, that on the modules"
                : onPlane ? "; that on a tilted plane cannot stand in for it" : "";
        String mapping =
                options.section() == null ? "" : " or map it with " + options.setting("columns", "{ghi: NAME}");
        String cause = "no column has ghi, the irradiance on the horizontal" + plane + ". There are "
                + layout.list(layout.headings());
        String fix = "Export horizontal irradiance too, or if it is there, name its column ghi" + mapping;
        return BadInputException.at(layout.file().name(), layout.headerLine(), cause, fix);
    }

    static boolean has(Layout layout, ReadOptions options, Predicate<String> variable) {
        return IntStream.rangeClosed(0, MOST_LEAD_DAYS)
                .boxed()
                .flatMap(lead -> columns(layout, options, List.of(), lead).keySet().stream())
                .map(Variable::key)
                .anyMatch(variable);
    }

    static @Nullable Heading issued(Layout layout, ReadOptions options) {
        String issuedName = options.names().get("issued");
        return issuedName != null
                ? layout.require(issuedName, options)
                : layout.headings().stream()
                        .filter(heading ->
                                Stream.of("issued", "issued_at", "issue_time").anyMatch(heading::isNamed))
                        .findFirst()
                        .orElse(null);
    }

    static WeatherFile read(Layout layout, ReadOptions options, List<String> extra, List<Notice> notes) {
        return OpenQuestions.gathered(options, tried -> load(layout, tried, extra, new ArrayList<>(notes)));
    }

    /** With its span and its light, by its newest forecasts. */
    public String summary(ZoneId zone) {
        Map<String, Series> newest = layers.isEmpty() ? Map.of() : layers.get(0).columns();
        Series ghi = newest.get(Weather.GHI);
        return "Read " + understood
                + newest.values().stream()
                        .findFirst()
                        .map(any -> ", " + Spans.of(requireNonNullElse(ghi, any), zone))
                        .orElse("")
                + (ghi == null ? "." : ": " + Decimals.fixed(Spans.hourSum(ghi) / 1000, 1) + " kWh/m² in all.");
    }

    private static WeatherFile load(Layout layout, ReadOptions options, List<String> extra, List<Notice> notes) {
        String understood = "nothing";
        Heading issued = issued(layout, options);
        List<WeatherLayer> layers = new ArrayList<>();
        for (int lead = 0; lead <= MOST_LEAD_DAYS; lead++) {
            Map<Variable, Heading> columns = columns(layout, options, extra, lead);
            if (columns.isEmpty()) {
                continue;
            }
            Readings readings = new Loader(layout, List.copyOf(columns.values()))
                    .issuedIn(issued)
                    .load(options, notes::add)
                    .withoutStrays(notes::add);
            WeatherGrid grid = new WeatherGrid(layout, options, columns, notes::add);
            boolean fixedLeads = lead > 0 || !columns(layout, options, extra, 1).isEmpty();
            for (Readings run :
                    issued != null ? byAge(layout, readings) : List.of(readings.distinct(layout, notes::add))) {
                long ahead = (long) lead * Cadence.DAY;
                long[] began =
                        Arrays.stream(run.times()).map(time -> time - ahead).toArray();
                layers.add(grid.layer(run, issued != null || !fixedLeads ? run.issued() : began));
            }
            grid.reportImpossible();
            understood = lead == 0 || layers.size() == 1 ? grid.understood() : understood;
        }
        noteMisspelt(layout, columns(layout, options, extra, 0), extra, notes);
        if (!has(layout, options, Set.of(Weather.GHI, Weather.POA)::contains)
                && has(layout, options, Weather.CLOUD_COVER::equals)) {
            notes.add(NoticeKind.IRRADIANCE_ESTIMATED.of(
                    "no column has ghi, so irradiance is estimated from cloud cover, which is less accurate"));
        }
        return new WeatherFile(layers, understood, layout.file().named(notes));
    }

    /** Open-Meteo names what was forecast N days earlier with the ending _previous_dayN. */
    private static Map<Variable, Heading> columns(Layout layout, ReadOptions options, List<String> extra, int lead) {
        Map<Variable, Heading> columns = new LinkedHashMap<>();
        String ending = lead == 0 ? "" : "_previous_day" + lead;
        if (lead > 0
                && layout.headings().stream()
                        .noneMatch(heading -> heading.words().contains("day" + lead))) {
            return columns;
        }
        for (Variable variable : Stream.concat(
                        Stream.concat(
                                        WeatherColumns.KNOWN.stream(),
                                        Stream.of(WeatherColumns.POA).filter(any -> isMeasured(options)))
                                .filter(known -> !(Weather.SNOW.contains(known.key()) && extra.contains(known.key()))),
                        extra.stream()
                                .filter(name -> !Weather.STANDARD.contains(name) || Weather.SNOW.contains(name))
                                .map(Variable::extra))
                .toList()) {
            String mapped = options.names().get(variable.key());
            if (mapped != null && lead == 0) {
                columns.put(variable, layout.require(mapped, options));
            } else {
                variable.names().stream()
                        .flatMap(name ->
                                layout.headings().stream().filter(heading -> variable.isNamed(heading, name + ending)))
                        .findFirst()
                        .or(() -> lead > 0
                                ? Optional.empty()
                                : layout.headings().stream()
                                        .filter(heading -> variable.isWithin(heading)
                                                && extra.stream().noneMatch(heading::isNamed)
                                                && layout.numeric().contains(heading))
                                        .findFirst())
                        .ifPresent(heading -> columns.put(variable, heading));
            }
        }
        return columns;
    }

    private static void noteMisspelt(
            Layout layout, Map<Variable, Heading> used, List<String> extra, List<Notice> notes) {
        List<String> absent = Stream.concat(Weather.STANDARD.stream(), extra.stream())
                .filter(name -> used.keySet().stream()
                        .noneMatch(variable -> variable.key().equals(name)))
                .toList();
        for (Heading heading : layout.numeric()) {
            used.forEach((variable, taken) -> {
                boolean guessed = variable.names().stream().noneMatch(taken::isNamed);
                if (!used.containsValue(heading) && variable.isWithin(heading) && guessed) {
                    String text = layout.list(List.of(taken)) + " was taken for " + variable.key() + ", and not ";
                    notes.add(NoticeKind.INPUT_UNUSED.of(heading.index(), text + layout.list(List.of(heading))));
                }
            });
            if (!used.containsValue(heading) && layout.name(heading).length() > 3) {
                Spelling.nearest(layout.name(heading), absent)
                        .ifPresent(name -> notes.add(NoticeKind.INPUT_UNUSED.of(
                                heading.index(),
                                "the column " + layout.list(List.of(heading)) + " is not used; if it is " + name
                                        + ", call it that")));
            }
        }
        extra.stream()
                .filter(absent::contains)
                .forEach(name -> notes.add(NoticeKind.INPUT_DOUBTFUL.of(
                        name,
                        "there is no column " + BadInputException.quote(name)
                                + ", which plant.yaml lists under extra")));
    }

    /** The newest run of every interval, then the second newest, and so on. */
    private static List<Readings> byAge(Layout layout, Readings readings) {
        List<IntStream.Builder> ranks = new ArrayList<>();
        for (int from = 0, to = 0; from < readings.size(); from = to) {
            NavigableMap<Long, Integer> runs = new TreeMap<>(Comparator.reverseOrder());
            for (; to < readings.size() && readings.times()[to] == readings.times()[from]; to++) {
                runs.put(readings.issued()[to], to);
            }
            if (runs.size() > Limits.RUNS_PER_INTERVAL) {
                String cause = "one time has more than " + Limits.RUNS_PER_INTERVAL
                        + " forecasts, which is over Morrow's limit";
                throw BadInputException.in(layout.file().name(), cause, "Keep a few runs a day");
            }
            int rank = 0;
            for (int row : runs.values()) {
                if (rank == ranks.size()) {
                    ranks.add(IntStream.builder());
                }
                ranks.get(rank++).add(row);
            }
        }
        return ranks.stream().map(rows -> readings.rows(rows.build().toArray())).toList();
    }
}
