package dev.morrow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.morrow.plant.Series;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Home Assistant, evcc and InfluxDB 2 on one loopback port, as their documentation describes them. */
public final class FakeSource implements AutoCloseable {
    /** Takes every request instead, if set. */
    public volatile com.sun.net.httpserver.HttpHandler override;

    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private final Series power;
    private final String token;

    /** Home Assistant has five-minute rows of its last two days only. Its sensor.young has no others. */
    public FakeSource(Series power, String token) throws IOException {
        this.power = power;
        this.token = token;
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        String request = exchange.getRequestURI().getPath() + "?"
                + exchange.getRequestURI().getQuery() + " " + body;
        requests.add(request);
        if (override != null) {
            override.handle(exchange);
            return;
        }
        String login = exchange.getRequestHeaders().getFirst("Authorization");
        List<Instant> span = Pattern.compile("\\d{4}-[\\d-]+T[\\d:]+Z")
                .matcher(request)
                .results()
                .map(time -> Instant.parse(time.group()))
                .sorted()
                .toList();
        if (request.startsWith("/api/history/energy?") && request.contains("aggregate=15m")) {
            String rows = rows(
                    span,
                    900,
                    ",",
                    (start, kw) -> "{\"start\":\"%s\",\"end\":\"%s\",\"energy\":%s,\"returnEnergy\":0}"
                            .formatted(start.atOffset(ZoneOffset.ofHours(2)), start.plusSeconds(900), kw / 4));
            reply(exchange, 200, rows.isEmpty() ? "null" : "[{\"group\":\"pv\",\"data\":[" + rows + "]}]");
        } else if (request.startsWith("/api/services/recorder/get_statistics?return_response ")
                && ("Bearer " + token).equals(login)) {
            int step = body.contains("5minute") ? 300 : 3600;
            Instant oldest = Instant.ofEpochSecond(
                    step == 300 || body.contains("sensor.young") ? power.end() - 2 * 86_400 + 900 : 0);
            String rows = rows(
                    List.of(Collections.max(List.of(oldest, span.get(0))), span.get(1)),
                    step,
                    ",",
                    (start, kw) -> "{\"start\":\"%s\",\"end\":\"%s\",%s}"
                            .formatted(
                                    start,
                                    start.plusSeconds(step),
                                    body.contains("sensor.energy")
                                            ? "\"change\":" + kw * step / 3600
                                            : "\"mean\":" + kw));
            reply(
                    exchange,
                    200,
                    "{\"changed_states\":[],\"service_response\":{\"statistics\":{"
                            + (rows.isEmpty()
                                    ? ""
                                    : Stream.of("power", "energy", "young")
                                            .map(name -> "\"sensor." + name + "\":[" + rows + "]")
                                            .collect(Collectors.joining(",")))
                            + "}}}");
        } else if (request.startsWith("/api/history/period/") && request.contains("binary_sensor.unknown")) {
            reply(exchange, 200, "[]");
        } else if (request.startsWith("/api/history/period/") && ("Bearer " + token).equals(login)) {
            // It is on for the first hour of 1 May, in UTC.
            Instant on = Instant.parse("2025-05-01T00:00:00Z"), off = on.plusSeconds(3600);
            boolean within = span.get(0).isBefore(on) && span.get(1).isAfter(off);
            String states = Stream.of(span.get(0), on, off)
                    .limit(within ? 3 : 1)
                    .map(at -> "{\"state\":\"%s\",\"last_changed\":\"%s\"}".formatted(at.equals(on) ? "on" : "off", at))
                    .collect(Collectors.joining(","));
            reply(exchange, 200, "[[" + states + "]]");
        } else if (request.startsWith("/api/v2/query?org=")
                && ("Token " + token).equals(login)
                && body.contains("timeSrc: \"_start\"")) {
            // Each day is a table of its own.
            reply(
                    exchange,
                    200,
                    rows(
                                    span,
                                    300,
                                    "",
                                    (start, kw) -> (start.getEpochSecond() % 86_400 == 0 || start.equals(span.get(0))
                                                    ? "\r\n,result,table,_time,_value\r\n"
                                                    : "")
                                            + ",_result,0," + start + "," + 1000 * kw + "\r\n")
                            + "\r\n");
        } else {
            reply(exchange, 401, "unauthorized: " + login);
        }
    }

    private String rows(List<Instant> span, int step, String between, BiFunction<Instant, Double, String> row) {
        return LongStream.iterate(
                        span.get(0).getEpochSecond(),
                        start -> start < span.get(1).getEpochSecond(),
                        start -> start + step)
                .filter(start -> !Double.isNaN(power.at(start)))
                .mapToObj(start -> row.apply(Instant.ofEpochSecond(start), power.onto(start, step, 1)[0]))
                .collect(Collectors.joining(between));
    }

    public static void reply(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
