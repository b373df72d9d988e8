package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.reader.Unit;
import dev.morrow.store.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The source that {@code init} starts a plant from, in place of an export. */
final class PullOptions {
    @Option(
            names = "--pull",
            paramLabel = "SOURCE",
            description = "Instead of an export: home-assistant, evcc, influxdb1 or influxdb2.")
    private @Nullable String source;

    @Option(names = "--url", paramLabel = "URL", description = "Of that source.")
    private @Nullable String url;

    @Option(
            names = "--secret",
            paramLabel = "VARIABLE",
            description = "The variable that holds its token or password, such as MORROW_SECRET_HA.")
    private @Nullable String secret;

    @Option(names = "--sensor", paramLabel = "NAME", description = "Home Assistant's sensor, or one meter of evcc.")
    private @Nullable String sensor;

    @Option(
            names = "--influx",
            paramLabel = "KEY=VALUE",
            description = "Repeat for database and user, or org and bucket; and for measurement and field.")
    private Map<String, String> influx = new LinkedHashMap<>();

    @Option(names = "--tag", paramLabel = "NAME=VALUE", description = "Picks one series of an InfluxDB measurement.")
    private Map<String, String> tags = new LinkedHashMap<>();

    boolean isGiven() {
        return Stream.of(source, url, secret, sensor).anyMatch(Objects::nonNull) || influx.size() + tags.size() > 0;
    }

    /** The keys of the pull section. */
    String yaml(@Nullable Unit unit) {
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        keys.put("source", source);
        keys.put("url", url);
        keys.put("secret", secret);
        keys.put("sensor", sensor);
        keys.putAll(influx);
        keys.put("tags", tags.isEmpty() ? null : tags);
        if (unit != null) {
            keys.put("unit", unit.toString());
        }
        StringBuilder yaml = new StringBuilder();
        keys.forEach((key, value) ->
                yaml.append(value == null ? "" : key + ": " + new String(Json.bytes(value), UTF_8) + "\n"));
        return yaml.toString();
    }
}
