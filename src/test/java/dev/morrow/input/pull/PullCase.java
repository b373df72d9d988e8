package dev.morrow.input.pull;

import dev.morrow.Plants;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.method.Settings;
import dev.morrow.plant.Series;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** A plant whose readings come from a source on loopback. */
abstract class PullCase {
    static final Instant NOW = Instant.parse("2025-05-10T12:02:00Z");
    static final String SECRET = "s3cret-token";

    final Store store = new MemoryStore();

    @TempDir
    Path folder;

    Puller.Result pull(String section, Instant now, Duration patience) {
        Plants.save(folder.resolve("plant.yaml"), PlantYamlText.of(Plants.ROME) + "pull: {" + section + "}");
        PlantSpec spec = PlantFolder.of(folder).spec();
        return new Puller(store, Map.of("MORROW_SECRET_PV", SECRET), patience).pull(spec.plant(), spec.pull(), now);
    }

    Puller.Result pull(String section, Instant now) {
        return pull(section, now, Puller.USUAL_PATIENCE);
    }

    PlantData data() {
        return new Intake(store, null, NOW).read(PlantFolder.of(folder), Settings.NONE, null);
    }

    double kwh() {
        Series power = data().power();
        return Arrays.stream(power.values()).filter(kw -> kw > 0).sum() * power.stepSeconds() / 3600;
    }
}
