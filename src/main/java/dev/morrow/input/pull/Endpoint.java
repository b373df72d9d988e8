package dev.morrow.input.pull;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.config.PullSpec;
import dev.morrow.input.http.Http;
import dev.morrow.store.Json;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The address that a plant's readings are pulled from. Its secret goes there and nowhere else, messages included. */
record Endpoint(PullSpec spec, String secret, Duration patience) {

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
        StringJoiner address = new StringJoiner("&", spec.url() + path + "?", "");
        new TreeMap<>(query)
                .forEach((name, value) ->
                        address.add(value.isEmpty() ? name : name + "=" + URLEncoder.encode(value, UTF_8)));
        try {
            Map<String, String> all = new HashMap<>(Map.of("Accept", "application/json"));
            all.putAll(headers);
            Http.Reply answer = Http.send(address.toString(), all, body, patience);
            int status = answer.status();
            String reply = answer.text();
            if (status / 100 != 2) {
                String login = spec.secret().isEmpty() ? "secret" : spec.secret();
                throw failure(
                        status / 100 == 3
                                ? "it redirects, which is not followed; give the final address as url"
                                : status == 401 || status == 403
                                        ? "it refused the login with HTTP " + status + "; check " + login
                                                + " and its rights"
                                        : "it answered HTTP " + status + ", " + reply);
            }
            return reply;
        } catch (SocketTimeoutException e) {
            throw failure("it took too long to answer");
        } catch (IOException e) {
            throw failure("it cannot be reached (" + Http.describe(e) + ")");
        }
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
