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
            500,
            "Internal Server Error",
            501,
            "Not Implemented");

    private final int status;

    record Body(
            String type,
            @Nullable String title,
            int status,
            @Nullable String detail) {}

    Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    Response response() {
        Response response = Response.of(
                status,
                "application/problem+json",
                Json.pretty(new Body("about:blank", TITLES.get(status), status, getMessage())));
        return status == 401 ? response.with("www-authenticate", "Bearer") : response;
    }
}
