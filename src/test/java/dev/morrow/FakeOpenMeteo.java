package dev.morrow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.plant.Series;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Open-Meteo on loopback, as its documentation describes it, with the weather of a simulated plant. */
public final class FakeOpenMeteo implements AutoCloseable {
    private static final Map<String, String> COLUMNS = Map.of(
            "shortwave_radiation",
            "ghi",
            "diffuse_radiation",
            "dhi",
            "temperature_2m",
            "temperature",
            "relative_humidity_2m",
            "humidity",
            "cloud_cover",
            "cloud_cover",
            "precipitation",
            "precipitation",
            "wind_speed_10m",
            "wind_speed");

    public final List<String> queries = new CopyOnWriteArrayList<>();

    /** "status reason" for the next replies. After 200, the reason is the whole body. With "drop", there is no reply. */
    public final Deque<String> refusals = new ArrayDeque<>();

    /** Scales the radiation of live replies, as a newer run might. */
    public volatile double brightness = 1;

    /** Requests that contain this are answered with 503. */
    public volatile String down = "nothing";

    /** The same form as a refusal, or null, for each request. */
    public volatile UnaryOperator<String> fault = query -> null;

    /** Which values are null, by the request and the variable's name. */
    public volatile BiPredicate<String, String> lacks = (query, variable) -> false;

    private final HttpServer server;
    private final SimulatedPlant plant;
    public volatile LocalDate today;

    public FakeOpenMeteo(SimulatedPlant plant, LocalDate today) throws IOException {
        this.plant = plant;
        this.today = today;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/forecast", this::answer);
        server.createContext("/v1/archive", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        queries.add(exchange.getRequestURI().getQuery());
        String refusal = refusals.poll();
        if (refusal == null && exchange.getRequestURI().getQuery().contains("unknown")) {
            refusal = "400 Cannot initialize from invalid String value unknown";
        }
        if (refusal == null) {
            refusal = fault.apply(exchange.getRequestURI().getQuery());
        }
        if (exchange.getRequestURI().getQuery().contains(down)) {
            refusal = "503 busy";
        }
        if ("drop".equals(refusal)) {
            exchange.close();
            return;
        }
        Object reply = refusal != null
                ? Map.of("error", true, "reason", refusal.substring(4))
                : weather(Stream.of(exchange.getRequestURI().getQuery().split("&"))
                        .map(pair -> pair.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        byte[] body = refusal != null && refusal.startsWith("200")
                ? refusal.substring(4).getBytes(UTF_8)
                : new ObjectMapper().writeValueAsBytes(reply);
        exchange.sendResponseHeaders(refusal == null ? 200 : Integer.parseInt(refusal.substring(0, 3)), body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    /** Radiation is the mean of the hour before its stamp. What was forecast N days earlier is N % darker. */
    private Object weather(Map<String, String> query) {
        assertThat(query).containsEntry("timezone", "GMT").containsEntry("timeformat", "unixtime");
        LocalDate first = query.containsKey("start_date")
                ? LocalDate.parse(query.get("start_date"))
                : today.minusDays(Long.parseLong(query.get("past_days")));
        LocalDate end = query.containsKey("end_date")
                ? LocalDate.parse(query.get("end_date")).plusDays(1)
                : today.plusDays(Long.parseLong(query.get("forecast_days")));
        long[] times = LongStream.range(first.toEpochDay() * 24, end.toEpochDay() * 24)
                .map(hour -> hour * 3600)
                .toArray();
        boolean satellite = query.getOrDefault("models", "").startsWith("satellite");
        Map<String, Object> hourly = new LinkedHashMap<>(Map.of("time", times));
        for (String name : query.get("hourly").split(",", -1)) {
            String column = COLUMNS.get(name.replaceFirst("_previous_day[1-7]$", ""));
            Series series = lacks.test(query.toString(), name)
                    ? Series.EMPTY
                    : plant.timeline()
                            .series(
                                    column == null
                                            ? new double[plant.timeline().size()]
                                            : (satellite ? plant.measured() : plant.forecast()).get(column));
            boolean radiation = name.contains("radiation");
            double factor = radiation && name.contains("previous")
                    ? 1 - 0.01 * (name.charAt(name.length() - 1) - '0')
                    : radiation && !satellite ? brightness : 1;
            hourly.put(
                    name,
                    Arrays.stream(times)
                            .mapToDouble(time -> factor * series.at(radiation ? time - 3600 : time))
                            .mapToObj(value -> Double.isNaN(value) ? null : value)
                            .toList());
        }
        return Map.of(
                "utc_offset_seconds",
                0,
                "timezone",
                "GMT",
                "hourly_units",
                Map.of("time", "unixtime"),
                "hourly",
                hourly);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
