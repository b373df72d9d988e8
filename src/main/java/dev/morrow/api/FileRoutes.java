package dev.morrow.api;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.Content;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.events.EventsFile;
import dev.morrow.input.reader.InputFile;
import dev.morrow.market.Prices;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.service.PlantCatalog;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The routes that list, store and remove a plant's data files. */
record FileRoutes(Store store, PlantCatalog plants, Clock clock) {
    private static final String NAME = "[\\w(][\\w .,()+-]{0,120}(?<![ .])";
    private static final Pattern PLAIN_PATH = Pattern.compile(NAME + "(/" + NAME + "){0,2}");

    record Listed(String file, @Nullable Instant savedAt) {}

    record Listing(List<Listed> files) {}

    record Stored(String file, Instant savedAt, List<Notice> notices) {}

    /** Never plant.yaml, which could name an address. */
    private static boolean isData(String path) {
        return Content.of(path).isPresent() || path.equals(PlantFolder.EVENTS) || path.equals(PlantFolder.PRICES);
    }

    Response list(Api.Call call) {
        return Response.json(new Listing(new Specs(store, plants)
                .folder(call).files().entrySet().stream()
                        .filter(file -> isData(file.getKey()))
                        .map(file -> new Listed(
                                file.getKey(), file.getValue().stamp().savedAt()))
                        .toList()));
    }

    /** One that cannot be read would stop the plant's runs, so it is refused. */
    Response put(Api.Call call) {
        PlantSpec spec = new Specs(store, plants).of(call);
        String path = path(call);
        if (!PLAIN_PATH.matcher(path).matches() || !isData(path)) {
            throw new Problem(
                    400,
                    BadInputException.quote(path)
                            + " is no name for a data file. Use one such as weather.csv or power/june.xlsx, in plain letters and digits.");
        }
        byte[] bytes = call.request().bytes();
        Instant now = clock.instant();
        List<Notice> doubts = Problem.onBadInput(400, () -> check(plants.folder(call.plant()), path, bytes, spec));
        Problem.onBadInput(409, () -> plants.write(call.plant(), path, bytes));
        return Response.json(new Stored(path, now, Notice.dated(doubts, List.of(), now)));
    }

    private static synchronized List<Notice> check(PlantFolder folder, String path, byte[] bytes, PlantSpec spec) {
        if (spec.contentOf(path).isPresent()) {
            return folder.check(path, bytes, spec);
        }
        InputFile file = InputFile.of(path, bytes);
        if (path.equals(PlantFolder.PRICES)) {
            Prices.read(file, spec.plant().timezone());
        } else if (EventsFile.read(file, spec.plant().timezone()).isEmpty()) {
            throw BadInputException.in(
                    path, "it is no table of events", "Begin it with the line " + String.join(",", EventsFile.COLUMNS));
        }
        return List.of();
    }

    Response remove(Api.Call call) {
        String path = path(call);
        InputFile file = new Specs(store, plants).folder(call).files().get(path);
        if (file == null || !isData(path)) {
            throw new Problem(404, call.plant() + " has no data file " + BadInputException.quote(path) + ".");
        }
        Problem.onBadInput(409, () -> plants.setAside(call.plant(), List.of(path), clock.instant()));
        return Response.json(new Listed(path, file.stamp().savedAt()));
    }

    private static String path(Api.Call call) {
        return Request.decode(call.names().get(1).replace("+", "%2B"));
    }
}
