package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.Part;
import dev.morrow.input.Source;
import dev.morrow.input.config.Content;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Plant;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.FileStamp;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Open-Meteo gave for one place and model: a page of its archive for each month, and each day's live replies. */
final class WeatherPages {
    private static final String LIVE = "live/";

    /** Format 1 kept only the newest live reply, as a page of this name. */
    private static final String FORMAT_1_LIVE = "live";

    private final Documents documents;
    private final String folder;
    private final ZoneId zone;
    private @Nullable Index index;

    /** One reply, as it was understood. */
    record Page(Instant fetchedAt, List<WeatherLayer> layers) {}

    /** When each page was last fetched, so that none has to be opened to learn it. */
    record Index(SortedMap<String, Instant> fetched) {}

    WeatherPages(Store store, Plant plant, String query) {
        documents = new Documents(store);
        folder = "weather/" + plant.name() + "/" + Digest.brief(query.getBytes(UTF_8)) + "/";
        zone = plant.timezone();
    }

    Optional<Instant> fetchedAt(YearMonth month) {
        return Optional.ofNullable(index().fetched.get(month.toString()));
    }

    Optional<Instant> liveFetchedAt() {
        return index().fetched.entrySet().stream()
                .filter(page -> page.getKey().startsWith(FORMAT_1_LIVE))
                .map(Map.Entry::getValue)
                .max(Comparator.naturalOrder());
    }

    void put(YearMonth month, byte[] reply, Instant now) {
        List<WeatherLayer> layers = Replies.layers(reply);
        for (WeatherLayer layer : layers) {
            // Of a run that is yet to come, the archive can only hold a stand-in.
            double[] issued = layer.issued().values();
            Arrays.setAll(issued, i -> issued[i] > (double) now.getEpochSecond() ? Double.NaN : issued[i]);
        }
        documents.update(
                pageKey(month.toString()),
                before -> before.filter(theirs -> theirs.fetchedAt.isAfter(now)).orElse(new Page(now, layers)));
        register(month.toString(), now);
    }

    void addLive(byte[] reply, Instant now) {
        // One that cannot be read is refused here, before it is kept for good.
        Replies.layers(reply);
        // One fetched at the stroke of midnight is the last that the day-ahead forecast sees, as is one just before.
        String name = LIVE + LocalDate.ofInstant(now.minusSeconds(1), zone);
        documents.amend(repliesKey(name), before -> before.orElse(Replies.NONE).with(now, reply));
        register(name, now);
    }

    /** Of a day's live replies, only the last is read, and those that stood at the given instants of that day. */
    List<Source> sources(Function<LocalDate, List<Instant>> deadlines) {
        return index().fetched.entrySet().stream()
                .map(page -> new Source(
                        "open-meteo " + page.getKey(),
                        Content.WEATHER,
                        new FileStamp(page.getValue().toString(), Instant.EPOCH),
                        () -> new Source.Parsed(Part.ofWeather(layers(page.getKey(), deadlines)), List.of(), null)))
                .toList();
    }

    private List<WeatherLayer> layers(String name, Function<LocalDate, List<Instant>> deadlines) {
        if (name.startsWith(LIVE)) {
            return documents
                    .findIntact(repliesKey(name))
                    .orElse(Replies.NONE)
                    .standingAt(Stream.concat(
                                    deadlines.apply(LocalDate.parse(name.substring(LIVE.length()))).stream(),
                                    Stream.of(Instant.MAX))
                            .toList());
        }
        Optional<Page> page = documents.findIntact(pageKey(name));
        if (page.isEmpty()) {
            // Deleted or damaged: the next run fetches it again.
            change(fetched -> fetched.remove(name));
        }
        return page.stream()
                .flatMap(found -> found.layers.stream())
                .map(layer -> new WeatherLayer(layer.columns(), layer.issued(), !name.equals(FORMAT_1_LIVE)))
                .toList();
    }

    private void register(String name, Instant now) {
        change(fetched -> fetched.merge(name, now, BinaryOperator.maxBy(Comparator.naturalOrder())));
    }

    private synchronized void change(Consumer<SortedMap<String, Instant>> change) {
        index = documents.update(indexKey(), before -> {
            SortedMap<String, Instant> fetched = new TreeMap<>(before.orElseGet(this::index).fetched);
            change.accept(fetched);
            return new Index(fetched);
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
        return new Index(fetched);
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
