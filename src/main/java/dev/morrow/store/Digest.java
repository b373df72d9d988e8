package dev.morrow.store;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** SHA-256, in hexadecimal. */
public final class Digest {
    private Digest() {}

    public static String of(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** 64 bits of it: enough to tell one plant's objects apart, and short enough to read in a key. */
    public static String brief(byte[] bytes) {
        return of(bytes).substring(0, 16);
    }

    /** Of the numbers in single precision: no meter or weather forecast is finer than that. */
    public static String brief(List<double[]> columns) {
        ByteBuffer bytes = ByteBuffer.allocate(
                Float.BYTES * columns.stream().mapToInt(column -> column.length).sum());
        for (double[] column : columns) {
            for (double value : column) {
                bytes.putInt(Float.floatToIntBits((float) value));
            }
        }
        return brief(bytes.array());
    }
}
