package dev.morrow.report;

import dev.morrow.service.Runs;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The plants in Prometheus's text format. Their names have only a-z, 0-9 and -, so no label needs escaping. */
public final class Metrics {
    private record Gauge(String name, String help, Function<PlantEntry, Optional<Number>> value) {}

    private static final List<Gauge> GAUGES = List.of(
            new Gauge(
                    "alerts",
                    "Alerts that stand.",
                    plant -> Optional.of(plant.alerts().size())),
            new Gauge(
                    "last_run_failed",
                    "1 if the last run failed.",
                    plant -> Optional.ofNullable(plant.lastRun())
                            .map(run -> run.status() == Runs.Status.FAILED ? 1 : 0)),
            new Gauge(
                    "forecast_timestamp_seconds",
                    "When the live forecast was made.",
                    plant -> seconds(plant.issuedAt())),
            new Gauge(
                    "readings_timestamp_seconds",
                    "When the last reading that it saw ended.",
                    plant -> seconds(plant.readingsUntil())),
            new Gauge(
                    "weather_timestamp_seconds",
                    "When its newest weather was issued.",
                    plant -> seconds(plant.weatherIssuedAt())),
            new Gauge(
                    "yesterday_expected_kwh",
                    "Yesterday's day-ahead forecast.",
                    plant -> Optional.ofNullable(plant.yesterday()).map(PlantEntry.Yesterday::expectedKwh)),
            new Gauge(
                    "yesterday_measured_kwh",
                    "Yesterday's production.",
                    plant -> Optional.ofNullable(plant.yesterday()).map(PlantEntry.Yesterday::measuredKwh)));

    private Metrics() {}

    private static Optional<Number> seconds(@Nullable Instant instant) {
        return Optional.ofNullable(instant).map(Instant::getEpochSecond);
    }

    public static String of(List<PlantEntry> plants) {
        StringBuilder text = new StringBuilder(
                head("morrow_plants", "Plants that are served.") + "morrow_plants " + plants.size() + "\n");
        for (Gauge gauge : GAUGES) {
            String name = "morrow_plant_" + gauge.name;
            text.append(head(name, gauge.help));
            plants.forEach(plant -> gauge.value
                    .apply(plant)
                    .ifPresent(value -> text.append(name + "{plant=\"" + plant.name() + "\"} " + value + "\n")));
        }
        return text.toString();
    }

    private static String head(String name, String help) {
        return "# HELP " + name + " " + help + "\n# TYPE " + name + " gauge\n";
    }
}
