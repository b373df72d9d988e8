package dev.morrow.api;

import dev.morrow.store.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A refusal, answered as problem+json (RFC 9457). */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Map<Integer, String> TITLES = Map.of(
            400,
            "Bad Request",
            401,
            "Unauthorized",
            403,
            "Forbidden",
            404,
            "Not Found",
            405,
            "Method Not Allowed",
            413,
            "Content Too Large",
            500,
            "Internal Server Error",
            501,
            "Not Implemented");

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
