package dev.morrow.service;

import dev.morrow.Plants;
import dev.morrow.plant.Step;
import dev.morrow.store.FolderStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A service's run after a small upload, on a store in a folder. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 3)
@Measurement(iterations = 4, time = 2)
public class RunBenchmark {
    private static final LocalDate TODAY = LocalDate.parse("2025-06-10");

    @Param({"1", "10"})
    public int years;

    @Param({"false", "true"})
    public boolean fileEachDay;

    private Path folder;
    private Service service;
    private Instant now = Instant.parse(TODAY + "T08:00:00Z");

    @Setup
    public void train() throws IOException {
        folder = Files.createTempDirectory("morrow-benchmark");
        Path plant = Plants.write(
                folder.resolve("plant"), Plants.ROME, Step.QUARTER, TODAY.minusDays(365L * years), 365 * years);
        if (fileEachDay) {
            Files.readAllLines(plant.resolve("power.csv")).stream()
                    .skip(1)
                    .collect(Collectors.groupingBy(
                            row -> row.substring(0, 10), Collectors.joining("\n", "time,power_kw\n", "")))
                    .forEach((day, rows) -> Plants.save(plant.resolve("power/" + day + ".csv"), rows));
            Files.delete(plant.resolve("power.csv"));
        }
        service = new Service(new FolderStore(folder.resolve("store")), plant);
        service.run(now);
    }

    @Benchmark
    public Object runAfterUpload() {
        now = now.plusSeconds(1);
        Plants.save(
                service.folder.resolve("power/today.csv"),
                "time,power_kw\n" + TODAY + "T07:00Z,1." + now.getEpochSecond() % 1000 + "\n" + TODAY + "T07:15Z,2\n");
        return service.run(now);
    }

    @TearDown
    public void remove() {
        new FolderStore(folder).deleteBelow("store/");
        new FolderStore(folder).deleteBelow("plant/");
    }
}
