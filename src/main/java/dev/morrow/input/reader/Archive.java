package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip of one export, or of several with the same columns, which are read as one table. */
final class Archive {
    private static final int MOST_MEMBERS = 5_000;

    private Archive() {}

    /** None if it is no zip, or is a workbook. It really unpacks, since the sizes that an archive declares may lie. */
    static List<InputFile> members(InputFile file) {
        if (!new String(Bytes.head(file), StandardCharsets.ISO_8859_1).startsWith("PK\3\4")) {
            return List.of();
        }
        try {
            byte[] bytes = Bytes.whole(file);
            // It holds nothing but those bytes, and is read for as long as its members are.
            ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            long unpacked = 0;
            List<InputFile> members = new ArrayList<>();
            for (ZipArchiveEntry entry : entries) {
                if ((entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED)
                        || entries.size() > MOST_MEMBERS) {
                    throw new ZipException("packed in a way that exports are not");
                }
                InputFile member = new InputFile(
                        file.name() + "/" + entry.getName().replaceAll("\\p{Cc}", "?"),
                        file.stamp(),
                        () -> zip.getInputStream(entry));
                try (InputStream in = Bytes.open(member)) {
                    for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
                        unpacked += part.length;
                        Limits.checkUnpacked(file, bytes.length, unpacked);
                    }
                }
                if (!entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?(\\.|__MACOSX/).*")) {
                    members.add(member);
                }
            }
            members.sort(Comparator.comparing(InputFile::name));
            return entries.stream().anyMatch(entry -> entry.getName().startsWith("xl/")) ? List.of() : members;
        } catch (IOException | RuntimeException e) {
            throw SheetRows.refusal(file, e);
        }
    }

    /** What holds no table, such as a read-me, is named and passed over. */
    static Layout joined(InputFile file, List<InputFile> members, Consumer<Notice> notes) {
        List<Layout> tables = new ArrayList<>();
        List<Long> starts = new ArrayList<>();
        List<BadInputException> refusals = new ArrayList<>();
        for (InputFile member : members) {
            try {
                if (!members(member).isEmpty()) {
                    throw BadInputException.in(
                            member.name(), "it is an archive within an archive", "Unpack the outer one");
                }
                Layout table = LayoutSearch.inOne(member, notes);
                starts.add(table.time().parse(table.sample().get(0)));
                // Only the first one's sample is used, and thousands would fill the memory.
                tables.add(
                        tables.isEmpty()
                                ? table
                                : new Layout(
                                        member,
                                        table.rows(),
                                        table.headings(),
                                        table.time(),
                                        table.firstRow(),
                                        List.of(),
                                        Map.of(),
                                        true));
            } catch (BadInputException e) {
                refusals.add(e);
            }
        }
        if (tables.isEmpty()) {
            throw refusals.get(0);
        }
        refusals.stream()
                .limit(10)
                .forEach(refusal -> notes.accept(
                        NoticeKind.INPUT_UNUSED.of(refusal.getMessage(), "passed over " + refusal.getMessage())));
        Layout first = tables.get(0);
        if (tables.size() == 1) {
            return first;
        }
        for (Layout other : tables) {
            if (!other.headings().equals(first.headings())) {
                throw BadInputException.in(
                        other.file().name(),
                        "its columns differ from those of " + first.file().name(),
                        "Unpack the archive, and keep the files that hold the production");
            }
        }
        // Stamps of one day differ by their seconds.
        Collections.sort(starts);
        if (IntStream.range(1, starts.size()).anyMatch(i -> starts.get(i) - starts.get(i - 1) < 3 * 3600)) {
            throw BadInputException.in(
                    file.name(),
                    "some of its files begin at the same time, as if they were of several devices, and files are not added up",
                    "Export the total, or one table with a column that names the device");
        }
        boolean[] more = {true};
        Rows rows = new ChangedRows(
                sink -> {
                    more[0] = true;
                    tables.stream().takeWhile(table -> more[0]).forEach(table -> {
                        int[] seen = {0};
                        try {
                            table.rows().scan((line, row) -> {
                                more[0] = seen[0]++ < table.firstRow()
                                        || table.time().text(row).matches("\\D*")
                                        || sink.take(line, row);
                                return more[0];
                            });
                        } catch (BadInputException e) {
                            throw new BadInputException(e.getMessage()
                                    .replace(file.name() + ",", table.file().name() + ","));
                        }
                    });
                },
                first.rows());
        return new Layout(file, rows, first.headings(), first.time(), 0, first.sample(), first.facts(), true);
    }
}
