package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.util.HashMap;
import java.util.Map;

/** An HTTP response. */
public record Response(int status, Map<String, String> headers, String body) {
    static Response of(int status, String mediaType, String body) {
        String type = mediaType + "; charset=utf-8";
        Map<String, String> headers =
                Map.of("content-type", type, "x-content-type-options", "nosniff", "cache-control", "private, no-cache");
        return new Response(status, headers, body);
    }

    static Response json(Object body) {
        return of(200, "application/json", Json.pretty(body));
    }

    Response with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, more, body);
    }

    String tag() {
        return '"' + Digest.brief(body.getBytes(UTF_8)) + '"';
    }

    /** With an ETag, and without the body if the client has this one already. */
    Response conditional(Request request) {
        String tag = tag();
        String known = request.headers().getOrDefault("if-none-match", "");
        Response tagged = with("etag", tag);
        return known.contains(tag) || known.equals("*") ? new Response(304, tagged.headers, "") : tagged;
    }
}
