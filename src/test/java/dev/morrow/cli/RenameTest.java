package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.morrow.Plants;
import dev.morrow.api.Grant;
import dev.morrow.api.Tokens;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.readings.ReadingLog;
import dev.morrow.method.Settings;
import dev.morrow.plant.Reading;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.service.PlantRename;
import dev.morrow.service.Service;
import dev.morrow.store.FolderStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest extends PlantCase {
    private static final Instant NOW = Instant.parse("2025-05-10T18:00:00Z");

    private Store store;
    private String token;

    @BeforeEach
    void serve() {
        store = new FolderStore(folder.resolve("store"));
        Plants.append(plant.resolve("plant.yaml"), "# name: roof\nmodel: {trials: 1}\n");
        new ReadingLog(store, Plants.ROME)
                .addPushed(List.of(new Reading(NOW.getEpochSecond() - 8 * 3600, 1.25, 0, Reading.Kind.POWER)), NOW);
        token = new Tokens(store).create("logger", new Grant(false, List.of("roof"), true), NOW);
        new Service(store, plant).run(NOW);
        new Service(store, plant).run(NOW.plus(Duration.ofHours(6)));
    }

    private Run rename(Object what, String... more) {
        return Run.of(Stream.concat(Stream.of("rename", what, "--store", folder.resolve("store")), Stream.of(more))
                .toArray());
    }

    private void assertAllIsNamedBarn() {
        assertThat(store.list(""))
                .filteredOn(key -> key.matches(".*/roof[/.].*"))
                .containsExactly("history/roof/folder.json");
        assertThat(plant.resolve("plant.yaml")).content().contains("name: barn\n", "# name: roof\n");
        assertThat(new ForecastStore(store)
                        .dayAhead("barn", LocalDate.parse("2025-05-11"), LocalDate.parse("2025-05-12"), null)
                        .values())
                .singleElement()
                .matches(issued ->
                        issued.issuedAt().equals(NOW) && issued.plant().name().equals("barn"));
        assertThat(new Intake(store, null, NOW)
                        .read(PlantFolder.of(plant), Settings.NONE, null)
                        .power()
                        .at(NOW.getEpochSecond() - 8 * 3600))
                .isEqualTo(1.25);
    }

    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void allMovesAndNothingIsTrainedAgain(boolean byFolder, boolean editedFirst) {
        List<String> models = new ModelRegistry(store).ids("roof");
        if (editedFirst) {
            replace("plant.yaml", "\nname: roof", "\nname: barn");
        }
        assertThat(rename(byFolder ? plant : "roof", "barn").ok().out()).contains("roof to barn", "1 token");
        assertAllIsNamedBarn();
        assertThat(new Tokens(store).verify(token)).contains(new Grant(false, List.of("barn"), true));
        Run.of("forecast", plant, "--store", folder.resolve("store"), "--from", "2025-05-12")
                .ok();
        assertThat(new ModelRegistry(store).ids("barn")).isEqualTo(models);
    }

    @Test
    void itCanBeKilledAtAnyWriteAndRepeated() {
        Throwable death = new CancellationException();
        for (int allowed = 0; death instanceof CancellationException; allowed++) {
            AtomicInteger left = new AtomicInteger(allowed);
            Store dying = (Store) java.lang.reflect.Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, args) -> {
                        if (method.getName().matches("write|delete.*") && left.getAndDecrement() <= 0) {
                            throw new CancellationException();
                        }
                        return method.invoke(store, args);
                    });
            death = catchThrowable(() -> new PlantRename(dying, "roof", "barn", plant, false).run());
        }
        assertThat(death).isNull();
        assertAllIsNamedBarn();
    }

    @Test
    void nothingMovesIfPlantYamlCannotBeWritten() throws IOException {
        Files.createDirectories(plant.resolve(".plant.yaml.new/in-the-way"));
        List<String> before = store.list("");
        rename(plant, "barn").refuses("plant.yaml cannot be written");
        assertThat(store.list("")).isEqualTo(before);
        assertThat(new Tokens(store).verify(token)).contains(new Grant(false, List.of("roof"), true));
    }

    @Test
    void anotherPlantsNameIsRefusedUnlessTheyAreToBeMerged() {
        store.write("scores/barn/latest.json", new byte[1], null);
        List<String> before = store.list("");
        rename(plant, "barn").refuses("barn already", "--merge");
        rename(plant, "Barn!").refuses("a-z");
        rename("shed", "hut").refuses("nothing is stored for shed");
        assertThat(store.list("")).isEqualTo(before);
        rename(plant, "barn", "--merge").ok();
        assertAllIsNamedBarn();
    }

    @Test
    void aCopyGetsANameAndNoneOfTheOriginalsData() throws IOException {
        Path copy = folder.resolve("copy");
        Plants.save(copy.resolve("plant.yaml"), Files.readString(plant.resolve("plant.yaml")));
        List<String> before = store.list("");
        assertThat(rename(copy, "barn").ok().out()).contains("stays with roof");
        assertThat(copy.resolve("plant.yaml")).content().contains("name: barn");
        assertThat(store.list("")).isEqualTo(before);
        assertThat(new Tokens(store).verify(token).orElseThrow().plants()).containsExactly("roof");
    }
}
