package dev.morrow.input.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.plant.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** Opens a file as bytes or as text, whether or not it is gzipped, in whatever encoding it has. */
public final class Bytes {
    private static final int PEEK = 8192;

    private Bytes() {}

    /** A small file, whole. */
    public static String text(InputFile file) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(Limits.TEXT_BYTES + 1);
            if (bytes.length > Limits.TEXT_BYTES) {
                throw BadInputException.in(file.name(), "it is larger than 1 MiB", "Check that it is the right file");
            }
            return new String(bytes, charset(bytes)).replace("\uFEFF", "");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** A workbook or an archive, which cannot be read as it comes. */
    static byte[] whole(InputFile file) throws IOException {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(Limits.WORKBOOK_BYTES + 1);
            if (bytes.length > Limits.WORKBOOK_BYTES) {
                throw Limits.exceeded(file, "this workbook or archive is larger than 100 MiB");
            }
            return bytes;
        }
    }

    static byte[] head(InputFile file) {
        try (InputStream in = open(file)) {
            return peek(in);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    static InputStream open(InputFile file) throws IOException {
        InputStream raw = file.opener().open();
        try {
            Counting packed = new Counting(raw, count -> Limits.checkUnpacked(file, count, count));
            InputStream in = new BufferedInputStream(packed, 1 << 16);
            byte[] head = peek(in);
            if (head.length < 2 || head[0] != 0x1f || head[1] != (byte) 0x8b) {
                return in;
            }
            return new BufferedInputStream(
                    new Counting(new GZIPInputStream(in), count -> Limits.checkUnpacked(file, packed.count, count)),
                    1 << 16);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    static byte[] peek(InputStream in) throws IOException {
        in.mark(PEEK);
        byte[] head = in.readNBytes(PEEK);
        in.reset();
        return head;
    }

    static Reader reader(InputFile file) throws IOException {
        InputStream in = open(file);
        try {
            Reader reader = new BufferedReader(new InputStreamReader(in, charset(peek(in))));
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Times and numbers are ASCII, so a legacy code page can only affect names, and Western is the likeliest. */
    static Charset charset(byte[] head) {
        if (head.length >= 2
                && ((head[0] == (byte) 0xff && head[1] == (byte) 0xfe) || (head[0] != 0 && head[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.length >= 2
                && ((head[0] == (byte) 0xfe && head[1] == (byte) 0xff) || (head[0] == 0 && head[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        boolean valid = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return valid ? UTF_8 : StandardCharsets.ISO_8859_1;
    }

    private static final class Counting extends FilterInputStream {
        private final LongConsumer check;
        private long count;

        Counting(InputStream in, LongConsumer check) {
            super(in);
            this.check = check;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            count += Math.max(0, read);
            check.accept(count);
            return read;
        }
    }
}
