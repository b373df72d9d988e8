package dev.morrow.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.api.Request;
import dev.morrow.api.Response;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Morrow reads of API Gateway's payload format 2.0. */
public record HttpEvent(
        String rawPath,
        @Nullable String rawQueryString,
        @Nullable Map<String, String> headers,
        Context requestContext,
        @Nullable String body,
        @JsonProperty("isBase64Encoded") boolean encoded) {
    public record Context(Http http) {}

    public record Http(String method) {}

    public record Reply(int statusCode, Map<String, String> headers, String body) {
        static Reply of(Response response) {
            return new Reply(response.status(), response.headers(), response.body());
        }
    }

    Request request() {
        byte[] bytes =
                body == null ? new byte[0] : encoded ? Base64.getDecoder().decode(body) : body.getBytes(UTF_8);
        return Request.of(
                        requestContext.http.method, rawPath, rawQueryString, requireNonNullElse(headers, Map.of()), "")
                .with(bytes);
    }
}
