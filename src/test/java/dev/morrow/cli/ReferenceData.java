package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.Plants;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The real plants and the independent tools that come with them, and ways to run Morrow and its peers on them. */
record ReferenceData(Path folder, Path scratch) {
    /** @param tuned whether the recipe's settings were chosen with it */
    record Site(String name, String from, String to, boolean tuned) {}

    static final List<Site> HEBEI = Stream.of("01", "04", "07", "08")
            .map(number -> new Site("hebei-" + number, "2018-11-01", "2019-06-30", !number.equals("07")))
            .toList();
    static final List<Site> AUSTRALIA = Stream.of(1, 2, 3)
            .map(number -> new Site("australia-" + number, "2013-07-01", "2013-12-31", number != 3))
            .toList();
    static final Site KOREA = new Site("korea", "2022-12-01", "2023-12-31", true);
    static final Site BUDVA = new Site("budva", "2024-09-01", "2025-06-30", true);
    static final Site LITHUANIA = new Site("lithuania", "2025-04-01", "2025-06-30", true);
    static final List<Site> OTHERS = List.of(
            KOREA,
            new Site("trondheim-a", "2022-12-01", "2023-12-31", false),
            new Site("trondheim-c", "2022-12-01", "2023-12-31", true),
            new Site("germany-01", "2014-01-01", "2019-12-31", false),
            new Site("germany-06", "2014-01-01", "2019-12-31", true));

    Path plant(Site site) {
        return folder.resolve("plants").resolve(site.name);
    }

    /** A copy that may be changed. */
    Path copy(Site site) {
        return copy(site, scratch.resolve(UUID.randomUUID().toString()));
    }

    Path copy(Site site, Path copy) {
        try {
            Files.createDirectories(copy);
            for (String file : List.of("plant.yaml", "power.csv", "weather.csv")) {
                Files.write(copy.resolve(file), Files.readAllBytes(plant(site).resolve(file)));
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run morrow(Object... args) {
        return Run.of(Stream.concat(Stream.of(args), Stream.of("--store", scratch.resolve("store")))
                        .toArray())
                .ok();
    }

    /** For a command that writes a folder of results. */
    JsonNode results(Object... args) {
        return json(morrow(
                        Stream.concat(Stream.of(args), Stream.of("--format", "json", "--out", scratch.resolve("out")))
                                .toArray())
                .out());
    }

    JsonNode backtest(Path plant, Site site, Object... options) {
        return results(
                Stream.concat(Stream.of("backtest", plant, "--from", site.from, "--to", site.to), Stream.of(options))
                        .toArray());
    }

    JsonNode backtest(Site site, Object... options) {
        return backtest(plant(site), site, options);
    }

    /** A peer's forecast, by the independent scorer. */
    JsonNode peer(String script, Site site, Object... more) {
        Path forecast = scratch.resolve("peer.csv");
        Plants.save(
                forecast,
                tool(
                        script,
                        Stream.concat(Stream.of(plant(site), site.from), Stream.of(more))
                                .toArray()));
        return json(tool("score.py", plant(site), forecast));
    }

    /** The same of OpenSTEF, which needs a newer Python than the other tools. */
    JsonNode openStef(Site site, String model) {
        String python =
                requireNonNull(System.getenv("OPENSTEF_PYTHON"), "Set OPENSTEF_PYTHON, as docs/accuracy.md says");
        Path forecast = scratch.resolve(model + ".csv");
        Plants.save(
                forecast,
                python(
                        List.of("env", "OMP_NUM_THREADS=1", python, "-IB", "-Wignore"),
                        Path.of("src/test/python/peer_openstef.py"),
                        plant(site),
                        site.from,
                        model));
        return json(tool("score.py", plant(site), forecast));
    }

    String tool(String script, Object... args) {
        return python(List.of("python3", "-B"), folder.resolve("tools").resolve(script), args);
    }

    private static String python(List<String> interpreter, Path script, Object... args) {
        try {
            Process process = new ProcessBuilder(Stream.of(interpreter.stream(), Stream.of(script), Stream.of(args))
                            .flatMap(words -> words)
                            .map(String::valueOf)
                            .toList())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(script + " failed: " + printed);
            }
            return printed;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
