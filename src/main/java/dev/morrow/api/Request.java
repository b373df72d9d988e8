package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import dev.morrow.report.ForecastFormat;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request.
 *
 * @param path as it was sent, not decoded
 * @param headers with names in lower case
 */
public record Request(
        String method, String path, Map<String, String> query, Map<String, String> headers, byte[] bytes) {
    /** What is left of Lambda's 6 MB once API Gateway has put the body in Base64. */
    public static final int MOST_BODY_BYTES = 4 << 20;

    /** Of exports, which cannot always be sent in parts. On AWS the limit above comes first. */
    static final int MOST_FILE_BYTES = 16 << 20;

    /** From the raw query string, which may be malformed. */
    public static Request of(
            String method, String path, @Nullable String rawQuery, Map<String, String> headers, String body) {
        Map<String, String> query = new HashMap<>();
        for (String pair : requireNonNullElse(rawQuery, "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                // One that is repeated becomes a list, as API Gateway has it; where no list is taken, that is refused.
                query.merge(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "", (a, b) -> a + "," + b);
            }
        }
        Map<String, String> lowered = new HashMap<>();
        headers.forEach((name, value) -> lowered.put(name.toLowerCase(Locale.ROOT), value));
        return new Request(method, path, query, lowered, body.getBytes(UTF_8));
    }

    public Request with(byte[] body) {
        return new Request(method, path, query, headers, body);
    }

    String body() {
        return new String(bytes, UTF_8);
    }

    public boolean announcesBody() {
        return headers.containsKey("transfer-encoding")
                || !headers.getOrDefault("content-length", "0").equals("0");
    }

    boolean isLargerThan(int most) {
        String announced = headers.getOrDefault("content-length", "");
        return bytes.length > most || (announced.matches("\\d+") && Double.parseDouble(announced) > most);
    }

    /** Empty if there is none. */
    String bearer() {
        String authorization = headers.getOrDefault("authorization", "");
        return authorization.regionMatches(true, 0, "Bearer ", 0, 7)
                ? authorization.substring(7).strip()
                : "";
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    <T> Optional<T> parameter(String name, Function<String, T> parser) {
        return Optional.ofNullable(query.get(name)).map(text -> {
            try {
                return parser.apply(text);
            } catch (BadInputException e) {
                throw new Problem(400, name + ": " + e.getMessage());
            }
        });
    }

    boolean wantsCsv() {
        ForecastFormat[] formats = {ForecastFormat.JSON, ForecastFormat.CSV};
        return parameter("format", text -> Spelling.choice("format", text, formats))
                .equals(Optional.of(ForecastFormat.CSV));
    }

    private enum Switch {
        TRUE,
        FALSE
    }

    boolean isOn(String name) {
        return parameter(name, text -> Spelling.choice("value", text, Switch.values()))
                .equals(Optional.of(Switch.TRUE));
    }
}
