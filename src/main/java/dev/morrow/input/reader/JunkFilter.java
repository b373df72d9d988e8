package dev.morrow.input.reader;

import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.regex.Pattern;

/** After a power cut, a logger's file may have a block of NULs or of anything in its middle. It becomes one damaged row. */
final class JunkFilter extends FilterReader {
    private static final int LONGEST_LINE = 1 << 14;
    private static final Pattern ROW =
            Pattern.compile("(?=.*\\d[-./:]?\\d[-./:]?\\d[-./:]?\\d)[\\P{Cc}\\t&&[^\\uFFFD]]*");

    private final PushbackReader source;

    /** Those of the lines that were skipped are given back, so that later lines keep their numbers. */
    private Reader lineBreaks = Reader.nullReader();

    JunkFilter(Reader text) {
        super(text);
        source = new PushbackReader(text, 2 * LONGEST_LINE);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int breaks = lineBreaks.read(buffer, offset, length);
        if (breaks > 0) {
            return breaks;
        }
        int count = source.read(buffer, offset, Math.min(length, LONGEST_LINE));
        for (int at = offset; at < offset + count; at++) {
            if (buffer[at] == 0) {
                source.unread(buffer, at + 1, offset + count - at - 1);
                skipToNextRow();
                return at + 1 - offset;
            }
        }
        return count;
    }

    private void skipToNextRow() throws IOException {
        StringBuilder line = new StringBuilder("\0"), breaks = new StringBuilder();
        for (int next = source.read(); next >= 0; next = source.read()) {
            if (next != '\n' && next != '\r') {
                line.append(line.length() < LONGEST_LINE ? String.valueOf((char) next) : "");
            } else if (ROW.matcher(line).matches()) {
                source.unread(line.append((char) next).toString().toCharArray());
                break;
            } else {
                breaks.append((char) next);
                line.setLength(0);
            }
        }
        lineBreaks = new StringReader(breaks.toString());
    }
}
