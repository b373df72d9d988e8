package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.config.Content;
import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Weather;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.FileStamp;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Open-Meteo gave for one place and model: a page of its archive for each month, and each day's live replies. */
final class WeatherPages {
    private static final String LIVE = "live/";

    /** Format 1 kept only the newest live reply, as a page of this name. */
    private static final String FORMAT_1_LIVE = "live";

    private static final Duration OPEN_MONTH_LASTS = Duration.ofHours(12);
    private static final int LONGEST_RETRY_HOURS = 7 * 24;

    private final WeatherModel model;
    private final String label;
    private final boolean isOpinion;
    private final Variables variables;
    private final String query;
    private final Documents documents;
    private final String folder;
    private final ZoneId zone;
    private @Nullable Index index;

    /** One reply, as it was understood. */
    record Page(Instant fetchedAt, List<WeatherLayer> layers) {}

    /**
     * What is known of each page, so that none has to be opened to learn it.
     *
     * @param blank how often in a row a month has come back with nothing in it
     * @param extra the extra columns that a month was fetched for
     * @param reach of the last live reply; null before the first, and in earlier stores
     */
    record Index(
            SortedMap<String, Instant> fetched,
            SortedMap<String, Integer> blank,
            SortedMap<String, List<String>> extra,
            @Nullable LiveReach reach) {
        Index {
            // Copies, which may be changed. Earlier stores have only the first.
            fetched = new TreeMap<>(fetched);
            blank = new TreeMap<>(requireNonNullElseGet(blank, TreeMap::new));
            extra = new TreeMap<>(requireNonNullElseGet(extra, TreeMap::new));
        }
    }

    /** The point is null for the plant's own place. */
    WeatherPages(
            Store store,
            Plant plant,
            WeatherModel model,
            OpenMeteoSpec.@Nullable Point point,
            boolean isOpinion,
            Variables variables) {
        OpenMeteoSpec.Point place =
                requireNonNullElse(point, new OpenMeteoSpec.Point(plant.latitude(), plant.longitude()));
        label = point == null
                ? model.label()
                : model.label() + " at " + Decimals.of(point.latitude()) + " " + Decimals.of(point.longitude());
        this.model = model;
        this.isOpinion = isOpinion;
        this.variables = variables;
        query = "latitude=" + Decimals.of(place.latitude()) + "&longitude=" + Decimals.of(place.longitude())
                + "&timezone=GMT&timeformat=unixtime&wind_speed_unit=ms"
                + (model.name() == null ? "" : "&models=" + model.name());
        documents = new Documents(store);
        folder = "weather/" + plant.name() + "/" + Digest.brief(query.getBytes(UTF_8)) + "/";
        zone = plant.timezone();
    }

    /** Its name as a second opinion. */
    String label() {
        return label;
    }

    String query() {
        return query;
    }

    boolean has(YearMonth month) {
        return index().fetched.containsKey(month.toString());
    }

    /** A month is fetched until it is over. One that was blank is tried again at once, and then ever more rarely. */
    boolean isDue(YearMonth month, Instant now) {
        String name = month.toString();
        Instant fetched = index().fetched.get(name);
        if (fetched == null
                || Precedence.isFromFuture(fetched, now)
                || !index().extra.getOrDefault(name, List.of()).containsAll(variables.extra())) {
            return true;
        }
        if (!fetched.isAfter(month.plusMonths(1).atDay(3).atStartOfDay().toInstant(ZoneOffset.UTC))) {
            return !fetched.plus(OPEN_MONTH_LASTS).isAfter(now);
        }
        Integer blank = index().blank.get(name);
        return blank != null
                && !fetched.plus(Duration.ofHours((long) Math.min(LONGEST_RETRY_HOURS, Math.pow(4, blank - 1) - 1)))
                        .isAfter(now);
    }

    /** Whether it has a live reply from an earlier day, and so the beginning of a history of its own. */
    boolean hasLiveBefore(LocalDate day) {
        return !index().fetched.subMap(LIVE, LIVE + day).isEmpty();
    }

    Optional<Instant> liveFetchedAt(Instant now) {
        return index().fetched.entrySet().stream()
                .filter(page -> page.getKey().startsWith(FORMAT_1_LIVE))
                .map(Map.Entry::getValue)
                .filter(fetched -> !Precedence.isFromFuture(fetched, now))
                .max(Comparator.naturalOrder());
    }

    void put(YearMonth month, byte[] reply, Instant now) {
        List<WeatherLayer> layers = Replies.layers(reply, variables.extra());
        for (WeatherLayer layer : layers) {
            // Of a run that is yet to come, the archive can only hold a stand-in.
            double[] issued = layer.issued().values();
            Arrays.setAll(issued, i -> issued[i] > (double) now.getEpochSecond() ? Double.NaN : issued[i]);
        }
        documents.update(
                pageKey(month.toString()),
                before -> before.filter(theirs -> Precedence.isNewer(theirs.fetchedAt, now)
                                || (isBlank(layers) && !isBlank(theirs.layers)))
                        .orElse(new Page(now, layers)));
        change(known -> {
            known.fetched.merge(month.toString(), now, WeatherPages::newer);
            known.blank.compute(
                    month.toString(),
                    (name, times) -> isBlank(layers) ? Integer.valueOf(requireNonNullElse(times, 0) + 1) : null);
            known.extra.compute(
                    month.toString(), (name, before) -> variables.extra().isEmpty() ? null : variables.extra());
        });
    }

    private static Instant newer(Instant known, Instant now) {
        return Precedence.isNewer(known, now) ? known : now;
    }

    /** Without any irradiance, whatever else there is. */
    private static boolean isBlank(List<WeatherLayer> layers) {
        return layers.stream().noneMatch(layer -> layer.columns().containsKey(Weather.GHI));
    }

    void addLive(byte[] reply, int keptDays, Instant now) {
        // One that cannot be read, or is no news, is refused here, before it is kept for good.
        LiveReach reach = LiveReach.of(Replies.layers(reply, variables.extra()), index().reach, now);
        // One fetched at the stroke of midnight is the last that the day-ahead forecast sees, as is one just before.
        String name = LIVE + LocalDate.ofInstant(now.minusSeconds(1), zone);
        documents.amend(
                repliesKey(name), before -> before.orElse(Replies.NONE).with(now, Replies.firstDays(reply, keptDays)));
        change(reach, known -> known.fetched.merge(name, now, WeatherPages::newer));
    }

    /** Of a day's live replies, only the last is read, and those that stood at the given instants of that day. */
    List<HistoryInput> inputs(Function<LocalDate, List<Instant>> deadlines) {
        return index().fetched.entrySet().stream()
                .map(page -> new HistoryInput(
                        "open-meteo " + (isOpinion ? label + " " : "") + page.getKey(),
                        isOpinion ? Content.SOURCES : Content.WEATHER,
                        FileStamp.of(page.getValue().toString()),
                        () -> parsed(
                                layers(page.getKey(), deadlines), !page.getKey().startsWith(FORMAT_1_LIVE))))
                .toList();
    }

    private HistoryInput.Parsed parsed(List<WeatherLayer> layers, boolean archived) {
        boolean cloudAlone = isBlank(layers)
                && layers.stream().anyMatch(layer -> layer.columns().containsKey(Weather.CLOUD_COVER));
        Notice estimated = NoticeKind.IRRADIANCE_ESTIMATED.of(
                model.label(),
                "Open-Meteo's model " + model.label()
                        + " has no radiation for some or all days, so it is estimated from cloud cover there, which is less accurate; if that lasts, choose another model");
        Part part = Part.ofWeather(layers, isOpinion ? label : null);
        Stream<Notice> lacking = variables.extra().stream()
                .filter(name -> archived
                        && !isOpinion
                        && !isBlank(layers)
                        && layers.stream().noneMatch(layer -> layer.columns().containsKey(name)))
                .map(
                        name -> NoticeKind.WEATHER_NOT_FETCHED.of(
                                "extra " + name,
                                "Open-Meteo's archive has no " + name
                                        + " for some or all months, so the model cannot learn from it there; take it out of `extra`, or put its past forecasts in weather.csv"));
        return new HistoryInput.Parsed(
                part,
                Stream.concat(Stream.of(estimated).filter(any -> cloudAlone), lacking)
                        .toList());
    }

    private List<WeatherLayer> layers(String name, Function<LocalDate, List<Instant>> deadlines) {
        if (name.startsWith(LIVE)) {
            List<Instant> instants = new ArrayList<>(deadlines.apply(LocalDate.parse(name.substring(LIVE.length()))));
            instants.add(Instant.MAX);
            return documents.findIntact(repliesKey(name)).orElse(Replies.NONE).standingAt(instants, variables.extra());
        }
        Optional<Page> page = documents.findIntact(pageKey(name));
        if (page.isEmpty()) {
            // Deleted or damaged: the next run fetches it again.
            change(known -> known.fetched.remove(name));
        } else if (isBlank(page.get().layers) && !index().blank.containsKey(name)) {
            change(known -> known.blank.put(name, 1));
        }
        boolean archived = !name.equals(FORMAT_1_LIVE);
        return page.stream()
                .flatMap(found -> found.layers.stream())
                .map(layer -> new WeatherLayer(layer.columns(), layer.issued(), archived)
                        .delayed(archived ? model.delay() : Duration.ZERO))
                .toList();
    }

    private void change(Consumer<Index> change) {
        change(null, change);
    }

    private synchronized void change(@Nullable LiveReach reach, Consumer<Index> change) {
        index = documents.update(indexKey(), before -> {
            Index old = before.orElseGet(this::index);
            Index copy = new Index(old.fetched, old.blank, old.extra, reach == null ? old.reach : reach);
            change.accept(copy);
            return copy;
        });
    }

    private synchronized Index index() {
        if (index == null) {
            index = documents.findIntact(indexKey()).orElseGet(this::indexOfPages);
        }
        return index;
    }

    private Index indexOfPages() {
        SortedMap<String, Instant> fetched = new TreeMap<>();
        for (String key : documents.store().list(folder)) {
            String name = key.substring(folder.length()).replaceFirst("\\.json$", "");
            if (name.matches(LIVE + "\\d{4}-\\d\\d-\\d\\d")) {
                documents
                        .findIntact(repliesKey(name))
                        .ifPresent(day -> day.replies().forEach(reply -> fetched.put(name, reply.fetchedAt())));
            } else if (name.matches(FORMAT_1_LIVE + "|\\d{4}-\\d\\d")) {
                documents.findIntact(pageKey(name)).ifPresent(page -> fetched.put(name, page.fetchedAt));
            }
        }
        return new Index(fetched, new TreeMap<>(), new TreeMap<>(), null);
    }

    private Key<Index> indexKey() {
        return Key.of(folder + "index.json", "weather index", Index.class, "Delete it, and it is made again");
    }

    private Key<Page> pageKey(String name) {
        return Key.of(folder + name + ".json", "weather page", Page.class, "Delete it, and it is fetched again");
    }

    private Key<Replies> repliesKey(String name) {
        return Key.of(folder + name + ".json", "day of live weather", Replies.class, "Restore it from a backup");
    }
}
