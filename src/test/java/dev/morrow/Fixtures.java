package dev.morrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The stores and plants that earlier releases wrote. */
public final class Fixtures {
    private Fixtures() {}

    public static void unpack(String fixture, Path folder) throws IOException {
        try (var zip = new ZipInputStream(Files.newInputStream(Path.of("src/test/resources", fixture + ".zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    Files.createDirectories(folder.resolve(entry.getName()).getParent());
                    Files.copy(zip, folder.resolve(entry.getName()));
                }
            }
        }
    }
}
