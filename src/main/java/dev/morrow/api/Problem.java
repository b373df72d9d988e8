package dev.morrow.api;

import dev.morrow.plant.BadInputException;
import dev.morrow.store.Json;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A refusal, answered as problem+json (RFC 9457). */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Map<Integer, String> TITLES = Map.ofEntries(
            Map.entry(400, "Bad Request"),
            Map.entry(401, "Unauthorized"),
            Map.entry(403, "Forbidden"),
            Map.entry(404, "Not Found"),
            Map.entry(405, "Method Not Allowed"),
            Map.entry(409, "Conflict"),
            Map.entry(412, "Precondition Failed"),
            Map.entry(413, "Content Too Large"),
            Map.entry(429, "Too Many Requests"),
            Map.entry(500, "Internal Server Error"),
            Map.entry(501, "Not Implemented"),
            Map.entry(502, "Bad Gateway"));

    private final int status;
    private final transient Map<String, String> headers;

    record Body(
            String type,
            @Nullable String title,
            int status,
            @Nullable String detail) {}

    Problem(int status, String detail) {
        this(status, detail, status == 401 ? Map.of("www-authenticate", "Bearer") : Map.of());
    }

    Problem(int status, String detail, Map<String, String> headers) {
        super(detail, null, false, false);
        this.status = status;
        this.headers = headers;
    }

    /** For input that is the client's, where by default it would be taken for a damaged store. */
    static <T> T onBadInput(int status, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new Problem(status, e.getMessage());
        }
    }

    static void onBadInput(int status, Runnable work) {
        onBadInput(status, () -> {
            work.run();
            return status;
        });
    }

    static Problem tooLarge(int mostBytes) {
        return new Problem(413, "A body may have " + (mostBytes >> 20) + " MiB. Send it in parts, or gzip it.");
    }

    Response response() {
        Response response = Response.of(
                status,
                "application/problem+json",
                Json.pretty(new Body("about:blank", TITLES.get(status), status, getMessage())));
        for (Map.Entry<String, String> header : headers.entrySet()) {
            response = response.with(header.getKey(), header.getValue());
        }
        return response;
    }
}
