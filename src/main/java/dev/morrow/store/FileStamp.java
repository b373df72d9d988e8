package dev.morrow.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells, without opening a file, whether it has changed.
 *
 * @param savedAt null for something that is no file
 */
public record FileStamp(String stamp, @Nullable Instant savedAt) {
    /** A copy may keep a file's size and date, so where there are inodes, their own time of change counts too. */
    public static FileStamp of(Path file) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        String wanted = unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime";
        Map<String, Object> attributes = Files.readAttributes(file, wanted);
        FileTime saved = (FileTime) requireNonNull(attributes.get("lastModifiedTime"));
        FileTime changed = (FileTime) attributes.getOrDefault("ctime", saved);
        return new FileStamp(
                attributes.get("size") + "-" + Long.toHexString(saved.to(TimeUnit.NANOSECONDS)) + "-"
                        + Long.toHexString(changed.to(TimeUnit.NANOSECONDS)),
                saved.toInstant());
    }

    /** Of something that is no file. */
    public static FileStamp of(String stamp) {
        return new FileStamp(stamp, null);
    }
}
