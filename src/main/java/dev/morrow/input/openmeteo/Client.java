package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.morrow.input.http.Http;
import dev.morrow.plant.BadInputException;
import dev.morrow.store.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks Open-Meteo, one request at a time, and waits out its busy moments. */
public final class Client {
    /** The host of the live forecast. */
    static final String LIVE = "api";

    static final String SATELLITE = "satellite-api";

    private static final String GEOCODING = "geocoding-api";

    private static final int MOST_ATTEMPTS = 5;
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(65);

    private static final int JITTER_MILLIS = 1000;

    private static final Pattern NAN = Pattern.compile("(?<=[\\[,:])\\s*-?(?i:nan|inf)\\s*(?=[,\\]}])");

    private final Quota quota = new Quota();
    private final String key;
    private final String baseUrl;
    private final Consumer<Duration> sleeper;

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Refusal(@Nullable String reason) {}

    /**
     * Makes a client, which connects only once it is asked something.
     *
     * @param key empty for the free service
     * @param baseUrl stands in for all of Open-Meteo's hosts; empty for those
     */
    public Client(String key, String baseUrl, Consumer<Duration> sleeper) {
        this.key = key;
        this.baseUrl = baseUrl;
        this.sleeper = sleeper;
    }

    /** From the operator's environment and never from a plant's file, which could otherwise send the key anywhere. */
    public static Client of(Map<String, String> environment) {
        return new Client(
                environment.getOrDefault("MORROW_OPEN_METEO_KEY", ""),
                environment.getOrDefault("MORROW_OPEN_METEO_URL", ""),
                Client::sleep);
    }

    private static void sleep(Duration wait) {
        try {
            // A schedule starts all plants at once, and they should not all come back at once.
            Thread.sleep(wait.toMillis() + ThreadLocalRandom.current().nextLong(JITTER_MILLIS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("stopped while waiting for Open-Meteo", e);
        }
    }

    /** Always true for a paid plan. */
    boolean maySpend(double calls, boolean must, Instant now) {
        return !key.isEmpty() || quota.spend(calls, must, now);
    }

    String address(String service, String query) {
        if (!baseUrl.matches("(https?://[\\w.:\\[\\]/-]+)?")) {
            throw new BadInputException(
                    "MORROW_OPEN_METEO_URL is not a plain web address. Write it like https://weather.example.org.");
        }
        String host = baseUrl.isEmpty()
                ? "https://" + (key.isEmpty() ? "" : "customer-") + service + ".open-meteo.com"
                : baseUrl.replaceAll("/+$", "");
        return host
                + (service.equals(SATELLITE)
                        ? "/v1/archive?"
                        : service.equals(GEOCODING) ? "/v1/search?" : "/v1/forecast?")
                + query
                + (key.isEmpty() ? "" : "&apikey=" + URLEncoder.encode(key, UTF_8));
    }

    /** Asks only once unless it is patient. */
    synchronized byte[] get(String service, String query, boolean patient) {
        String trouble = "";
        Outage.Scope scope = Outage.Scope.HOST;
        for (int attempt = 1; ; attempt++) {
            Duration wait = Duration.ofSeconds(1L << (attempt - 1));
            try {
                Http.Reply reply = Http.send(address(service, query), Map.of(), null, PATIENCE);
                // Under load it stops in mid-stream, with the 200 already sent and an error in plain text after the
                // JSON so far.
                if (reply.status() == 200 && reply.text().stripTrailing().endsWith("}")) {
                    // A model that has failed writes a bare nan, which is no JSON.
                    return NAN.matcher(reply.text()).replaceAll("null").getBytes(UTF_8);
                }
                Optional<String> reason =
                        Json.parse(reply.text(), Refusal.class).map(Refusal::reason);
                trouble = hidingKey(
                        reply.status() == 200 ? "a reply that was cut short" : reason.orElse("HTTP " + reply.status()));
                if (trouble.contains("over quota")) {
                    throw new Outage(Outage.Scope.HOST, trouble);
                }
                if (reply.status() == 403 && !service.equals(LIVE)) {
                    throw new Outage(Outage.Scope.PLAN, trouble);
                }
                scope = reply.status() == 429 ? Outage.Scope.HOST : Outage.Scope.MODEL;
                if (reply.status() >= 400 && reply.status() < 500 && reply.status() != 429) {
                    throw new BadInputException("Open-Meteo refused the request: " + trouble
                            + ". Check `weather:` in plant.yaml, and MORROW_OPEN_METEO_KEY.");
                }
                if (reply.retryAfter() != null && reply.retryAfter().matches("\\d{1,6}")) {
                    wait = Duration.ofSeconds(Long.parseLong(reply.retryAfter()));
                } else if (reply.status() == 429) {
                    // It counts requests by the minute, the hour and the day, and says which ran out.
                    wait = trouble.matches("(Hourly|Daily|Monthly).*")
                            ? Duration.ofHours(1)
                            : trouble.startsWith("Minutely") ? LONGEST_WAIT : wait;
                }
            } catch (IOException e) {
                trouble = hidingKey(Http.describe(e));
                scope = Http.isUnreachable(e) ? Outage.Scope.HOST : Outage.Scope.CONNECTION;
            }
            if (!patient || attempt == MOST_ATTEMPTS || wait.compareTo(LONGEST_WAIT) > 0) {
                throw new Outage(scope, trouble);
            }
            sleeper.accept(wait);
        }
    }

    /** The places of that name, as JSON. Somebody is waiting for it, so it neither queues nor tries again. */
    public String search(String name) {
        String trouble;
        try {
            Http.Reply reply = Http.send(
                    address(GEOCODING, "count=8&name=" + URLEncoder.encode(name, UTF_8)),
                    Map.of(),
                    null,
                    Duration.ofSeconds(8));
            if (reply.status() == 200) {
                return reply.text();
            }
            trouble = "HTTP " + reply.status();
        } catch (IOException e) {
            trouble = hidingKey(Http.describe(e));
        }
        throw new BadInputException("Open-Meteo could not look the name up (" + trouble
                + "). Give coordinates instead, such as 48.14, 11.58.");
    }

    private String hidingKey(String text) {
        return key.isEmpty() ? text : text.replace(key, "***").replace(URLEncoder.encode(key, UTF_8), "***");
    }
}
