package dev.morrow.service;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.PlantFolder;
import dev.morrow.plant.BadInputException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.UUID;

/** Changes the files of one plant folder, and nothing outside it, not even through a link. */
record FolderWriter(Path folder) {
    static final String SET_ASIDE = ".removed";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH-mm-ss.SSS'Z'").withZone(ZoneOffset.UTC);

    /** In a folder that is new, or holds only what was set aside. */
    void create(byte[] yaml) {
        String[] there = folder.toFile()
                .list((parent, name) ->
                        !name.startsWith(".") && !isEmptyFolder(parent.toPath().resolve(name)));
        if (Files.isSymbolicLink(folder) || (there == null ? Files.exists(folder) : there.length > 0)) {
            throw new BadInputException("there is a folder named " + folder.getFileName()
                    + " already, with other files in it. Choose another name.");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw refusal(PlantFolder.SPEC, e);
        }
        write(PlantFolder.SPEC, yaml);
    }

    private static boolean isEmptyFolder(Path path) {
        String[] names = path.toFile().list();
        return names != null && names.length == 0;
    }

    /** Whole or not at all. */
    void write(String path, byte[] bytes) {
        try {
            Path file = inside(path);
            if (Files.isSymbolicLink(file)) {
                throw BadInputException.in(path, "it is a link", "Change the file that it leads to, on the server");
            }
            Path draft = file.resolveSibling("." + UUID.randomUUID());
            try {
                if (Files.exists(file)) {
                    Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
                }
                Files.write(
                        draft,
                        bytes,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.DSYNC);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    /** With plant.yaml, whole folders go, so that one which is a link is moved as a link. */
    void setAside(List<String> paths, Instant now) {
        for (String path : paths) {
            Path top = Path.of(path).getName(0);
            String moved = paths.contains(PlantFolder.SPEC) ? top.toString() : path;
            try {
                if (Files.exists(folder.resolve(moved), LinkOption.NOFOLLOW_LINKS)) {
                    Files.move(inside(moved), inside(SET_ASIDE + "/" + STAMP.format(now) + "/" + moved));
                }
            } catch (IOException e) {
                throw refusal(path, e);
            }
        }
    }

    /** Makes the folders that lead to it. */
    private Path inside(String path) throws IOException {
        Path file = folder.toRealPath();
        for (Path name : Path.of(path)) {
            if (Files.isSymbolicLink(file) || name.toString().equals("..")) {
                throw BadInputException.in(
                        path, "it lies behind a link, outside the plant's folder", "Change it on the server");
            }
            file = Files.createDirectories(file).resolve(name.toString());
        }
        return file;
    }

    private BadInputException refusal(String path, IOException cause) {
        String reason = cause instanceof FileSystemException failure
                ? requireNonNullElse(failure.getReason(), "permission denied, or a file is in the way")
                : cause.getMessage();
        return BadInputException.in(
                folder.getFileName() + "/" + path,
                "it cannot be written (" + reason + ")",
                "Let Morrow write to that folder, and see that the disk has room");
    }
}
