package dev.morrow.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.morrow.api.Api;
import dev.morrow.api.Grant;
import dev.morrow.api.Host;
import dev.morrow.api.Request;
import dev.morrow.api.Response;
import dev.morrow.api.Tokens;
import dev.morrow.plant.BadInputException;
import dev.morrow.service.RunState;
import dev.morrow.service.Watcher;
import dev.morrow.store.Store;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Carries the API over the JDK's HTTP server. */
public final class LocalServer implements Host, AutoCloseable {
    private static final int MOST_BODY_BYTES = 1 << 16;
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(localhost|127(\\.\\d+){3}|\\[[0:]+1])(:\\d+)?");

    private final Tokens tokens;
    private final boolean open;
    private final Watcher watcher;
    private final Consumer<String> errors;
    private final ExecutorService threads = Executors.newFixedThreadPool(8);
    private final HttpServer server;

    /** An open server lets requests in without a token. */
    public LocalServer(InetSocketAddress address, Store store, boolean open, Watcher watcher, Consumer<String> errors) {
        this.tokens = new Tokens(store);
        this.open = open;
        this.watcher = watcher;
        this.errors = errors;
        System.setProperty("sun.net.httpserver.nodelay", "true");
        // So that a client that stalls cannot hold a thread for ever.
        System.setProperty("sun.net.httpserver.maxReqTime", "20");
        System.setProperty("sun.net.httpserver.maxRspTime", "60");
        try {
            server = HttpServer.create(address, 256);
        } catch (IOException e) {
            throw new BadInputException("cannot listen on " + address.getHostString() + ", port " + address.getPort()
                    + ": " + e.getMessage() + ". Choose another --port or --host.");
        }
    }

    public int listen(Api api) {
        server.createContext("/", exchange -> answer(api, exchange));
        server.setExecutor(threads);
        server.start();
        return server.getAddress().getPort();
    }

    private void answer(Api api, HttpExchange exchange) throws IOException {
        try (exchange) {
            Map<String, String> headers = new HashMap<>();
            exchange.getRequestHeaders().forEach((name, values) -> headers.put(name, String.join(",", values)));
            Request request = Request.of(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().getRawPath(),
                    exchange.getRequestURI().getRawQuery(),
                    headers,
                    new String(exchange.getRequestBody().readNBytes(MOST_BODY_BYTES), UTF_8));
            Response response = api.handle(request);
            byte[] body = request.method().equals("HEAD")
                    ? new byte[0]
                    : response.body().getBytes(UTF_8);
            response.headers().forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(response.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    /** A page from elsewhere can make a browser call loopback, but not with our own Host and Origin. */
    @Override
    public Optional<Grant> grant(String token, Request request) {
        String host = request.headers().getOrDefault("host", "");
        boolean local = LOOPBACK_HOST.matcher(host).matches()
                && request.headers().getOrDefault("origin", "http://" + host).equals("http://" + host);
        return open && local && token.isEmpty() ? Optional.of(Grant.EVERYTHING) : tokens.verify(token);
    }

    @Override
    public void start(RunState run) {
        watcher.submit(run);
    }

    @Override
    public Optional<URI> uploadAddress(String key, Duration life) {
        return Optional.empty();
    }

    @Override
    public void report(RuntimeException failure) {
        errors.accept(failure.toString());
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
