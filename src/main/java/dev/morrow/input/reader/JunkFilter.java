package dev.morrow.input.reader;

import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Pattern;

/** After a power cut, a logger's file may have a block of NULs or of anything in its middle. It becomes one damaged row. */
final class JunkFilter extends FilterReader {
    private static final int LONGEST_LINE = 1 << 14;
    private static final Pattern ROW =
            Pattern.compile("[\\P{Cc}\t&&[^\uFFFD]]*\\d[-./:]?\\d[-./:]?\\d[-./:]?\\d[\\P{Cc}\t&&[^\uFFFD]]*\r?\n");

    private final PushbackReader source;

    /** They are given back, so that later lines keep their numbers. */
    private long skippedLines;

    JunkFilter(Reader text) {
        super(text);
        source = new PushbackReader(text, 2 * LONGEST_LINE);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (skippedLines > 0) {
            skippedLines--;
            buffer[offset] = '\n';
            return 1;
        }
        int count = source.read(buffer, offset, Math.min(length, LONGEST_LINE));
        for (int at = offset; at < offset + count; at++) {
            if (buffer[at] < ' ' && buffer[at] != '\t' && buffer[at] != '\n' && buffer[at] != '\r') {
                source.unread(buffer, at + 1, offset + count - at - 1);
                skipToNextRow();
                buffer[at] = 0;
                return at + 1 - offset;
            }
        }
        return count;
    }

    private void skipToNextRow() throws IOException {
        StringBuilder line = new StringBuilder("\0");
        for (int next = source.read(); next >= 0; next = source.read()) {
            line.append(line.length() < LONGEST_LINE ? String.valueOf((char) next) : "");
            if (next == '\n'
                    && line.chars().noneMatch(c -> c == 0)
                    && ROW.matcher(line).matches()) {
                source.unread(line.toString().toCharArray());
                return;
            }
            if (next == '\n') {
                skippedLines++;
                line.setLength(0);
            }
        }
    }
}
