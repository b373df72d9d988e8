package dev.morrow.simulator;

import dev.morrow.LocalS3;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.S3Store;
import dev.morrow.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs many seeds on all cores. The script {@code simulate} has the usage. */
public final class Simulate {
    private Simulate() {}

    public static void main(String[] args) {
        java.util.logging.Logger.getLogger("")
                .setLevel(Boolean.getBoolean("log") ? java.util.logging.Level.WARNING : java.util.logging.Level.OFF);
        String[] seeds = args[0].split("-", -1);
        List<String> rest = List.of(args).subList(1, args.length);
        List<Mishap> named = rest.stream()
                .filter(word -> !word.equals("s3"))
                .map(Mishap::valueOf)
                .toList();
        List<Mishap> mishaps = named.isEmpty() ? List.of(Mishap.values()) : named;
        long first = Long.parseLong(seeds[0]), last = Long.parseLong(seeds[seeds.length - 1]);
        AtomicLong next = new AtomicLong(first), failed = new AtomicLong();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> {
                    for (long seed = next.getAndIncrement(); seed <= last; seed = next.getAndIncrement()) {
                        try {
                            story(seed, rest.contains("s3") ? bucket() : new MemoryStore(), Life.DAYS, mishaps);
                            System.out.println("seed " + seed + " passes");
                        } catch (AssertionError e) {
                            failed.incrementAndGet();
                            System.out.println("seed " + seed + " FAILS " + e.getMessage() + "\n");
                        }
                    }
                });
        System.out.println((last - first + 1 - failed.get()) + " of " + (last - first + 1) + " seeds pass");
        System.exit(failed.get() == 0 ? 0 : 1);
    }

    static Store bucket() {
        return new S3Store("s3://morrow/" + UUID.randomUUID(), LocalS3.endpoint());
    }

    static List<String> story(long seed, Store disk, int days, List<Mishap> mishaps) {
        try {
            Path plants = Files.createTempDirectory("morrow-simulation");
            try (Life life = new Life(seed, disk, plants, mishaps)) {
                life.live(days);
                return life.story;
            } finally {
                try (Stream<Path> files = Files.walk(plants)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
                disk.deleteBelow("");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
