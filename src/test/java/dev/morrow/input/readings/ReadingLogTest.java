package dev.morrow.input.readings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.input.Background;
import dev.morrow.plant.Column;
import dev.morrow.plant.Reading;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingLogTest {
    private static final LocalDate DAY = LocalDate.parse("2025-06-01");
    private static final Instant START = Instant.parse("2025-05-31T22:00:00Z");

    private final Store disk = new MemoryStore();
    private final AtomicLong written = new AtomicLong();
    private final ReadingLog log = new ReadingLog(
            (Store) java.lang.reflect.Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, args) -> {
                        written.addAndGet(method.getName().equals("write") ? ((byte[]) args[1]).length : 0);
                        return method.invoke(disk, args);
                    }),
            Plants.ROME);

    private static Reading sample(int index, double kw) {
        return new Reading(START.getEpochSecond() + 5L * index, kw, 0, Reading.Kind.POWER);
    }

    private void fill(int count) {
        Random random = new Random(1);
        log.addPushed(Column.list(count, index -> sample(index, random.nextInt(5000) / 1000.0)), START);
    }

    /** At noon the day is half its final size, so a push then costs what an average one does. */
    @Test
    void aPushEveryFiveSecondsWritesUnderTwentyMegabytesADay() {
        fill(8640);
        written.set(0);
        IntStream.range(8640, 8640 + 242)
                .forEach(index -> log.addPushed(List.of(sample(index, index % 4999 / 1000.0)), START));
        assertThat(written.get() * 17_280 / 242).isLessThan(20_000_000);
        assertThat(log.read(DAY).readings()).hasSize(8640 + 242);
    }

    @Test
    void writersAtOnceLoseNoReadingAndNoCorrection() {
        fill(200);
        Column.list(
                        4,
                        writer -> Background.start(() -> IntStream.range(0, 100)
                                .map(i -> 200 + 4 * i + writer)
                                .map(index -> log.addPushed(List.of(sample(index, 1)), START)
                                        + log.addPushed(List.of(sample(index, 2)), START))
                                .sum()))
                .forEach(writer -> assertThat(writer.get()).isEqualTo(200));
        assertThat(log.read(DAY).readings().subList(200, 600)).isEqualTo(Column.list(400, i -> sample(200 + i, 2)));
    }

    @Test
    void aDamagedTailIsToldAndKeptAndLaterPushesStillCount() {
        fill(200);
        log.addPushed(List.of(sample(200, 1)), START);
        String tail = "readings/roof/" + DAY + ".tail.json";
        disk.write(tail, "torn".getBytes(UTF_8), disk.read(tail).orElseThrow().version());
        IntStream.of(201, 202).forEach(index -> log.addPushed(List.of(sample(index, 1)), START));
        assertThat(log.read(DAY).incomplete()).isTrue();
        assertThat(log.read(DAY).readings()).hasSize(202).endsWith(sample(201, 1), sample(202, 1));
        assertThat(disk.list("")).anyMatch(key -> key.startsWith(tail + ".damaged-"));
    }

    @Test
    void whatIsWithdrawnStaysStoredAndComesBackByAPushButNotByAPull() {
        fill(200);
        List<Reading> bad = List.of(sample(200, 9));
        log.addPushed(bad, START);
        assertThat(log.withdraw(START.plusSeconds(1000), START.plusSeconds(1001), null))
                .isEqualTo(1);
        assertThat(log.read(DAY).withdrawn()).isEqualTo(bad);
        assertThat(log.addPulled(bad, any -> false, START)).isZero();
        assertThat(log.read(DAY).readings()).hasSize(200);
        assertThat(log.addPushed(bad, START)).isEqualTo(1);
    }

    @Test
    void anHoursMeanIsNoNewsBesideItsRowsAndReplacesThemIfItDiffers() {
        long start = START.getEpochSecond();
        List<Reading> fine = Column.list(24, row -> new Reading(start + 300L * row, row % 12, 300, Reading.Kind.POWER));
        log.addPulled(fine, any -> false, START);
        log.withdraw(START, START.plusSeconds(3600), null);
        DoubleFunction<List<Reading>> hours =
                kw -> Column.list(2, hour -> new Reading(start + 3600L * hour, kw, 3600, Reading.Kind.POWER));
        log.addPulled(hours.apply(5.5), any -> false, START);
        assertThat(log.read(DAY).readings()).isEqualTo(fine.subList(12, 24));
        log.addPulled(hours.apply(3), any -> false, START);
        assertThat(log.read(DAY).readings()).isEqualTo(hours.apply(3));
    }

    /** The fixture has a day with a device, a tail, a withdrawal, and times that named no zone. */
    @Test
    void readingsOfFormat3Open() throws IOException {
        for (String name : List.of(DAY + ".json", DAY + ".tail.json")) {
            disk.write(
                    "readings/roof/" + name,
                    Files.readAllBytes(Path.of("src/test/resources/format-3-readings", name)),
                    null);
        }
        DayOfReadings day = log.read(DAY);
        assertThat(day.readings()).hasSize(200).endsWith(sample(200, 3).from("east, upper", ZoneOffset.UTC));
        assertThat(day.withdrawn()).containsExactly(sample(0, 1));
        assertThat(day.arrivals()).containsExactly(START.getEpochSecond());
    }
}
