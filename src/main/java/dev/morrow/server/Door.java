package dev.morrow.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.api.Api;
import dev.morrow.api.Grant;
import dev.morrow.api.Request;
import dev.morrow.api.Tokens;
import dev.morrow.store.Digest;
import dev.morrow.store.Store;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who gets in to {@code morrow serve}: holders of a token, and whom the operator trusts without one. */
public final class Door {
    /** The header in which the server tells where a connection came from. What a client sends under it is dropped. */
    static final String PEER = "morrow-peer";

    private static final Pattern LOOPBACK_HOST = Pattern.compile("(localhost|127(\\.\\d+){3}|\\[[0:]+1])(:\\d+)?");

    private final Tokens tokens;
    private final boolean open;
    private final @Nullable String proxy;
    private volatile @Nullable String invitationHash;

    /**
     * Makes a door.
     *
     * @param open whether requests from this machine need no token
     * @param proxy the address of a proxy that has signed its users in, so that they need none either
     */
    public Door(Store store, boolean open, @Nullable String proxy) {
        this.tokens = new Tokens(store);
        this.open = open;
        this.proxy = proxy;
    }

    /** A code that lets its holder make the first token, and dies with that. Empty if there is another way in. */
    public Optional<String> invite() {
        if (open || proxy != null || !tokens.list().isEmpty()) {
            return Optional.empty();
        }
        String code = Tokens.secret();
        invitationHash = Digest.of(code.getBytes(UTF_8));
        return Optional.of(code);
    }

    Optional<Grant> grant(String token, Request request) {
        return (token.isEmpty() && isTrusted(request.headers())) || isInvited(token, request)
                ? Optional.of(Grant.EVERYTHING)
                : tokens.verify(token);
    }

    /** A page from elsewhere can make a browser call us, but not with our own Host and Origin. */
    private boolean isTrusted(Map<String, String> headers) {
        String host = headers.getOrDefault("host", "");
        if (proxy != null && proxy.equals(headers.get(PEER))) {
            // Browsers send the first only over TLS, and a proxy may pass the second's host on in either header.
            String origin = headers.getOrDefault("origin", host).replaceFirst("^https?://", "");
            String site = headers.get("sec-fetch-site");
            return site != null
                    ? site.equals("same-origin") || site.equals("none")
                    : origin.equals(host) || origin.equals(headers.get("x-forwarded-host"));
        }
        return open
                && LOOPBACK_HOST.matcher(host).matches()
                && headers.getOrDefault("origin", "http://" + host).equals("http://" + host);
    }

    private boolean isInvited(String code, Request request) {
        String hash = invitationHash;
        if (hash != null && !code.isEmpty() && !tokens.list().isEmpty()) {
            invitationHash = null;
            return false;
        }
        return hash != null
                && request.method().equals("POST")
                && request.path().equals(Api.TOKENS)
                && Tokens.matches(code, hash);
    }
}
