package dev.morrow.store;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Packs numbers of one width, of which many repeat: nights are 0, and most flags are too. Unlike gzip it gives the same bytes
 * everywhere, and those go into hashes. After the length in bytes come runs, each a count and then so many numbers, or with a
 * negative count, one number for them all.
 */
final class RunLengths {
    private static final int LEAST_REPEATS = 4;

    private RunLengths() {}

    static byte[] pack(byte[] numbers, int width) {
        int count = numbers.length / width, written = 0;
        ByteBuffer packed =
                ByteBuffer.allocate(numbers.length + 2 * Integer.BYTES).putInt(numbers.length);
        for (int from = 0, to = 1; from < count; from = to++) {
            while (to < count
                    && Arrays.equals(
                            numbers, from * width, (from + 1) * width, numbers, to * width, (to + 1) * width)) {
                to++;
            }
            if (to - from >= LEAST_REPEATS) {
                putPlain(packed, numbers, written, from, width);
                packed.putInt(from - to).put(numbers, from * width, width);
                written = to;
            }
        }
        putPlain(packed, numbers, written, count, width);
        return Arrays.copyOf(packed.array(), packed.position());
    }

    private static void putPlain(ByteBuffer packed, byte[] numbers, int from, int to, int width) {
        if (to > from) {
            packed.putInt(to - from).put(numbers, from * width, (to - from) * width);
        }
    }

    static byte[] unpack(byte[] bytes, int width) {
        ByteBuffer packed = ByteBuffer.wrap(bytes), numbers = ByteBuffer.allocate(packed.getInt());
        while (packed.hasRemaining()) {
            int count = packed.getInt(), length = Math.max(1, count) * width;
            for (int copy = 0; copy < Math.max(1, -count); copy++) {
                numbers.put(bytes, packed.position(), length);
            }
            packed.position(packed.position() + length);
        }
        return numbers.array();
    }
}
