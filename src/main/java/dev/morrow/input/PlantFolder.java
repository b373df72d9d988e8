package dev.morrow.input;

import dev.morrow.input.config.Content;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files of one plant, on disk or in a bucket.
 *
 * @param files by their path below the folder, with forward slashes
 */
public record PlantFolder(String place, SortedMap<String, InputFile> files) {
    public static final String SPEC = "plant.yaml";

    public static PlantFolder of(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw BadInputException.in(
                    folder.toString(),
                    "there is no such folder",
                    "Name a plant folder, such as the one that `morrow demo` leaves");
        }
        SortedMap<String, InputFile> files = new TreeMap<>();
        collect(folder, "", files);
        return new PlantFolder(folder.toString(), files);
    }

    private static void collect(Path folder, String prefix, SortedMap<String, InputFile> files) {
        try (Stream<Path> children = Files.list(folder)) {
            for (Path child : children.toList()) {
                String name = prefix + child.getFileName();
                if (Files.isRegularFile(child)) {
                    files.put(name, InputFile.of(child));
                } else if (Files.isDirectory(child) && Content.of(name + "/x").isPresent()) {
                    collect(child, name + "/", files);
                }
            }
        } catch (IOException e) {
            throw BadInputException.in(folder.toString(), "the folder cannot be listed", "Check its permissions");
        }
    }

    /** A plant's name made from that of its folder. */
    public static String nameFor(Path folder) {
        String plain = String.valueOf(folder.toAbsolutePath().normalize().getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return Plant.isName(plain) ? plain : "my-plant";
    }

    public boolean holdsPlant() {
        return files.keySet().stream()
                .anyMatch(name -> name.equals(SPEC) || Content.of(name).isPresent());
    }

    InputFile spec() {
        InputFile spec = files.get(SPEC);
        if (spec == null) {
            throw BadInputException.in(
                    place,
                    "there is no " + SPEC,
                    "Add one that says where the plant is; `morrow demo` leaves an example");
        }
        return spec;
    }

    /** In the order of their names, in which later files win where they overlap. */
    List<InputFile> holding(Content content, PlantSpec spec) {
        String named = spec.source(content).file();
        if (named == null) {
            return files.entrySet().stream()
                    .filter(file -> Content.of(file.getKey()).equals(Optional.of(content)))
                    .map(Map.Entry::getValue)
                    .toList();
        }
        InputFile file = files.get(named);
        if (file == null) {
            throw BadInputException.in(
                    place,
                    "there is no file " + BadInputException.quote(named) + ", which plant.yaml names under " + content,
                    "Add it, or correct the name");
        }
        return List.of(file);
    }

    /** Files that look like data but go by no name that is read. */
    List<String> strays(PlantSpec spec) {
        List<InputFile> read = Arrays.stream(Content.values())
                .flatMap(content -> holding(content, spec).stream())
                .toList();
        return files.entrySet().stream()
                .filter(file -> file.getKey().matches("(?i)(?!forecast\\.csv)[^.~].*\\.(csv|tsv|xlsx?|gz)")
                        && !file.getKey().contains("/")
                        && !read.contains(file.getValue()))
                .map(file -> file.getValue().name())
                .toList();
    }
}
