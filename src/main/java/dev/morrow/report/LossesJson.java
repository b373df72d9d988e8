package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.losses.Account;
import dev.morrow.losses.Cause;
import dev.morrow.losses.Ledger;
import dev.morrow.losses.Losses;
import dev.morrow.losses.Statement;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Losses as they are given out.
 *
 * @param money null without prices
 * @param plants null unless it is of a total; likewise missing
 */
public record LossesJson(
        String plant,
        LocalDate from,
        LocalDate to,
        @JsonUnwrapped Figures figures,
        @Nullable Money money,
        List<IncidentJson> incidents,
        List<Day> days,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<OfPlant> plants,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable SortedMap<String, String> missing,
        List<String> observedBy,
        List<String> warnings,
        List<Notice> notices) {
    /** The first three are null without any forecast. */
    public record Figures(
            @Nullable BigDecimal forecastKwh,
            @Nullable BigDecimal weatherKwh,
            @Nullable BigDecimal foreseenKwh,
            BigDecimal expectedKwh,
            Map<String, BigDecimal> lostKwh,
            BigDecimal meteredKwh,
            @Nullable BigDecimal performanceRatioPct,
            @Nullable BigDecimal availabilityPct) {
        static Figures of(Account account, boolean hasForecast) {
            Lines lines = Lines.of(account.kwh(), KWH_PLACES);
            return new Figures(
                    hasForecast ? lines.forecast : null,
                    hasForecast ? lines.weather : null,
                    hasForecast ? lines.foreseen : null,
                    lines.expected,
                    lines.lost,
                    lines.metered,
                    percent(account.performanceRatioPct()),
                    percent(account.availabilityPct()));
        }

        private static @Nullable BigDecimal percent(double value) {
            return Double.isFinite(value) ? Decimals.number(value, 2) : null;
        }
    }

    public record Money(BigDecimal expected, Map<String, BigDecimal> lost, BigDecimal metered) {}

    public record IncidentJson(
            String plant,
            OffsetDateTime since,
            OffsetDateTime noticedAt,
            @Nullable OffsetDateTime until,
            BigDecimal lostKwh) {}

    public record Day(LocalDate date, @JsonUnwrapped Figures figures) {}

    public record OfPlant(
            String plant,
            @JsonUnwrapped Figures figures,
            @Nullable Money money) {}

    /** A ledger that is rounded so that it still adds up. */
    record Lines(
            BigDecimal forecast,
            BigDecimal weather,
            BigDecimal foreseen,
            BigDecimal expected,
            Map<String, BigDecimal> lost,
            BigDecimal metered) {
        static Lines of(Ledger ledger, int places) {
            BigDecimal forecast = Decimals.number(ledger.forecast(), places),
                    foreseen = Decimals.number(ledger.foreseen(), places),
                    expected = Decimals.number(ledger.expected(), places),
                    metered = Decimals.number(ledger.metered(), places);
            Map<String, BigDecimal> lost = new LinkedHashMap<>();
            BigDecimal left = expected.subtract(metered);
            for (Cause cause : Cause.values()) {
                BigDecimal own = cause == Cause.OTHER ? left : Decimals.number(ledger.lost(cause), places);
                lost.put(Spelling.name(cause), own);
                left = left.subtract(own);
            }
            return new Lines(
                    forecast, expected.subtract(forecast).subtract(foreseen), foreseen, expected, lost, metered);
        }
    }

    private static final int KWH_PLACES = 3;

    public static LossesJson of(Statement statement) {
        Timeline days = statement.days();
        List<OfPlant> plants = statement.plants().stream()
                .map(one -> new OfPlant(
                        one.plant().name(), Figures.of(one.total(), one.forecast()), money(one.total(), one.priced())))
                .toList();
        return new LossesJson(
                statement.name(),
                days.first(),
                days.end().minusDays(1),
                Figures.of(statement.all(), statement.hasForecast()),
                money(statement.all(), statement.isPriced()),
                statement.plants().stream()
                        .flatMap(LossesJson::incidents)
                        .sorted(Comparator.comparing(IncidentJson::since))
                        .toList(),
                Column.list(
                        days.days(),
                        day -> new Day(days.date(day), Figures.of(statement.on(day), statement.hasForecast()))),
                statement.total() ? plants : null,
                statement.total() ? statement.missing() : null,
                statement.plants().stream()
                        .map(one -> one.source().column())
                        .distinct()
                        .sorted()
                        .toList(),
                Notice.texts(statement.notices()),
                statement.notices());
    }

    private static @Nullable Money money(Account account, boolean priced) {
        Lines lines = Lines.of(account.money(), 2);
        return priced ? new Money(lines.expected, lines.lost, lines.metered) : null;
    }

    private static Stream<IncidentJson> incidents(Losses losses) {
        Function<Instant, OffsetDateTime> local =
                instant -> OffsetDateTime.ofInstant(instant, losses.plant().timezone());
        return losses.incidents().stream()
                .map(incident -> new IncidentJson(
                        losses.plant().name(),
                        local.apply(incident.since()),
                        local.apply(incident.noticedAt()),
                        incident.until() == null ? null : local.apply(incident.until()),
                        Decimals.number(incident.lostKwh(), KWH_PLACES)));
    }
}
