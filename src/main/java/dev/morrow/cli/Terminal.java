package dev.morrow.cli;

import dev.morrow.history.Intake;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.config.PullSpec;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.input.pull.Puller;
import dev.morrow.method.Settings;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.store.Store;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a command meets the world: results go to {@code out}, progress and warnings to {@code err}.
 *
 * @param now when the command began. All its parts go by that, or a forecast would not see the weather that was fetched for it
 * @param interactive whether a person is watching {@code err}
 */
record Terminal(
        PrintWriter out,
        PrintWriter err,
        Clock clock,
        Instant now,
        Map<String, String> environment,
        boolean interactive,
        Set<String> warned,
        String subject) {
    Terminal(PrintWriter out, PrintWriter err, Clock clock, Map<String, String> environment, boolean interactive) {
        this(out, err, clock, clock.instant(), environment, interactive, ConcurrentHashMap.newKeySet(), "");
    }

    /** One whose warnings begin with the name of a plant. */
    Terminal about(String plant) {
        return new Terminal(out, err, clock, now, environment, interactive, warned, plant + ": ");
    }

    void note(String text) {
        err.println(text);
    }

    /** Each once, though both a plant's data and its forecast may carry it. */
    void warn(List<Notice> warnings) {
        Notice.texts(warnings).forEach(this::warn);
    }

    void warn(String text) {
        if (warned.add(subject + text)) {
            err.println("warning: " + subject + text);
        }
    }

    void error(String text) {
        err.println("error: " + text);
    }

    Puller puller(Store store) {
        return new Puller(store, environment, Puller.USUAL_PATIENCE);
    }

    LocalDate today(Plant plant) {
        return LocalDate.ofInstant(now, plant.timezone());
    }

    /** From the plant's folder, and from what the store holds for it. */
    PlantData read(Path folder, Store store) {
        return read(folder, store, Settings.NONE, null);
    }

    /** With the weather that stood at the gate of these options, and at the origin if there is one. */
    PlantData read(Path folder, Store store, Settings options, @Nullable Instant origin) {
        PlantFolder files = PlantFolder.of(folder);
        PlantSpec spec = files.spec();
        PullSpec pullSpec = spec.pull();
        if (pullSpec != null) {
            // Any trouble comes back among the warnings of the data.
            puller(store).pull(spec.plant(), pullSpec, now);
        }
        PlantData data = new Intake(store, Client.of(environment), now).read(files, options, origin);
        warn(data.warnings());
        Stream.ofNullable(OpenMeteo.credit(data.spec())).filter(warned::add).forEach(this::note);
        return data;
    }
}
