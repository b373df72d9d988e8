package dev.morrow.input.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.config.PullSpec;
import dev.morrow.store.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The address that a plant's readings are pulled from. Its secret goes there and nowhere else, messages included. */
record Endpoint(PullSpec spec, String secret, Duration patience) {
    private static final int MOST_BYTES = 32 << 20;
    private static final int LONGEST_EXCERPT = 200;

    /** A source that cannot be reached, refuses, or answers nonsense. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Failure(String message) {
            super(message);
        }
    }

    /** A GET, or with a body a POST. */
    String call(String path, Map<String, String> query, Map<String, String> headers, @Nullable String body) {
        String address = spec.url()
                + path
                + new TreeMap<>(query)
                        .entrySet().stream()
                                .map(pair -> pair.getKey()
                                        + (pair.getValue().isEmpty()
                                                ? ""
                                                : "=" + URLEncoder.encode(pair.getValue(), UTF_8)))
                                .collect(Collectors.joining("&", "?", ""));
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(address).toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout((int) patience.toMillis());
            connection.setReadTimeout((int) patience.toMillis());
            connection.setRequestProperty("Accept", "application/json");
            headers.forEach(connection::setRequestProperty);
            if (body != null) {
                connection.setDoOutput(true);
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body.getBytes(UTF_8));
                }
            }
            int status = connection.getResponseCode();
            String reply = read(status < 400 ? connection.getInputStream() : connection.getErrorStream());
            if (status / 100 != 2) {
                throw failure(
                        status / 100 == 3
                                ? "it redirects, which is not followed; give the final address as url"
                                : status == 401 || status == 403
                                        ? "it refused the login with HTTP " + status + "; check "
                                                + (spec.secret().isEmpty() ? "secret" : spec.secret())
                                                + " and its rights"
                                        : "it answered HTTP " + status + ", " + reply);
            }
            return reply;
        } catch (SocketTimeoutException e) {
            throw failure("it took too long to answer");
        } catch (IOException e) {
            throw failure("it cannot be reached ("
                    + e.getClass().getSimpleName().replace("Exception", "") + ", " + e.getMessage() + ")");
        }
    }

    /** A reply that drips in is given up on too. */
    private String read(@Nullable InputStream stream) throws IOException {
        long deadline = System.nanoTime() + 2 * patience.toNanos();
        ByteArrayOutputStream reply = new ByteArrayOutputStream();
        try (InputStream in = requireNonNullElse(stream, InputStream.nullInputStream())) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                reply.write(buffer, 0, count);
                if (System.nanoTime() - deadline > 0) {
                    throw new SocketTimeoutException();
                }
                if (reply.size() > MOST_BYTES) {
                    throw failure("its answer is over " + (MOST_BYTES >> 20) + " MiB");
                }
            }
        }
        return reply.toString(UTF_8);
    }

    <T> T json(String reply, Class<T> type) {
        return Json.parseKnown(reply, type)
                .orElseThrow(() -> failure("its answer is not the JSON expected; check url. It begins " + reply));
    }

    Failure failure(String cause) {
        String hidden = (secret.isEmpty() ? cause : cause.replace(secret, "***").replace(basicLogin(), "***"))
                .replaceAll("\\p{Cc}+", " ")
                .strip();
        return new Failure(hidden.substring(0, Math.min(hidden.length(), LONGEST_EXCERPT)));
    }

    String basicLogin() {
        return Base64.getEncoder().encodeToString((spec.get("user") + ":" + secret).getBytes(UTF_8));
    }
}
