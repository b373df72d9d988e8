package dev.morrow.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.plant.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The frame of every stored document: {@code {"format":3,"kind":"model","crc32c":"…","body":…}}. The checksum covers
 * the exact bytes of the body and the closing brace.
 */
final class Envelope {
    static final int FORMAT = 3;

    private static final Pattern HEAD = Pattern.compile(
            "\\{\"format\":([1-9]\\d{0,5}),(?:\"kind\":\"([a-z ]+)\",\"crc32c\":\"([0-9a-f]{8})\",\"body\":)?");
    private static final int LONGEST_HEAD = 100;

    private Envelope() {}

    static <T> byte[] seal(Key<T> key, T value) {
        return seal(FORMAT, key.kind(), Json.bytes(requireNonNull(value)));
    }

    /** The same document with its body edited, in its own format. Bytes that are no whole document stay as they are. */
    static byte[] edited(byte[] bytes, Consumer<JsonNode> edit, String place) {
        Matcher head = head(bytes);
        if (!head.lookingAt()
                || !intact(
                        Key.of(place, requireNonNullElse(head.group(2), "document"), JsonNode.class, ""),
                        bytes,
                        place)) {
            return bytes;
        }
        try {
            JsonNode body = Json.MAPPER.readTree(bytes, head.end(), bytes.length - head.end() - 1);
            edit.accept(body);
            return seal(Integer.parseInt(head.group(1)), head.group(2), Json.bytes(body));
        } catch (IOException e) {
            return bytes;
        }
    }

    private static byte[] seal(int format, String kind, byte[] body) {
        CRC32C checksum = checksum(format);
        checksum.update(body);
        checksum.update('}');
        byte[] head = ("{\"format\":" + format + ",\"kind\":\"" + kind + "\",\"crc32c\":\"" + hex(checksum)
                        + "\",\"body\":")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + body.length + 1)
                .put(head)
                .put(body)
                .put((byte) '}')
                .array();
    }

    static <T> T open(Key<T> key, byte[] bytes, String place) {
        Matcher head = head(bytes);
        if (!intact(key, bytes, place) || !head.lookingAt()) {
            throw damaged(key, place, "it does not match its checksum");
        }
        try {
            int length = bytes.length - head.end() - 1;
            return Integer.parseInt(head.group(1)) < FORMAT && Upgrade.KINDS.contains(key.kind())
                    ? Json.MAPPER.treeToValue(Upgrade.of(Json.MAPPER.readTree(bytes, head.end(), length)), key.type())
                    : Json.MAPPER.readValue(bytes, head.end(), length, key.type());
        } catch (IOException e) {
            throw damaged(key, place, "its content does not fit its kind");
        }
    }

    /** Refuses a newer format, which must be neither read nor written over. */
    static boolean intact(Key<?> key, byte[] bytes, String place) {
        Matcher head = head(bytes);
        if (!head.lookingAt()) {
            return false;
        }
        if (Integer.parseInt(head.group(1)) > FORMAT) {
            throw BadInputException.in(
                    place,
                    "this " + key.kind() + " has format " + head.group(1) + ", and this Morrow reads up to format "
                            + FORMAT,
                    "Upgrade Morrow or use another --store; if no newer Morrow wrote here, the file is damaged, so delete it");
        }
        CRC32C checksum = checksum(Integer.parseInt(head.group(1)));
        checksum.update(bytes, head.end(), bytes.length - head.end());
        return key.kind().equals(head.group(2)) && hex(checksum).equals(head.group(3));
    }

    /** From format 3 on it covers the format too, which one flipped bit would turn into an older one. */
    private static CRC32C checksum(int format) {
        CRC32C checksum = new CRC32C();
        if (format >= 3) {
            checksum.update(format);
        }
        return checksum;
    }

    static boolean hasFormat(byte[] bytes, int format) {
        Matcher head = head(bytes);
        return head.lookingAt() && Integer.parseInt(head.group(1)) == format;
    }

    private static Matcher head(byte[] bytes) {
        return HEAD.matcher(new String(bytes, 0, Math.min(LONGEST_HEAD, bytes.length), StandardCharsets.ISO_8859_1));
    }

    private static String hex(CRC32C checksum) {
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    private static BadInputException damaged(Key<?> key, String place, String how) {
        return BadInputException.in(place, "this " + key.kind() + " is damaged: " + how, key.remedy());
    }
}
