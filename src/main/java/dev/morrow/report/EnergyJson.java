package dev.morrow.report;

import dev.morrow.band.SpanEnergy;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The energy of a span, with all that was said of the forecast that it is from. */
public record EnergyJson(
        String plant,
        Instant issuedAt,
        String from,
        String to,
        @Nullable BigDecimal energyKwh,
        Map<String, @Nullable BigDecimal> quantiles,
        List<String> warnings,
        List<Notice> notices) {

    public static EnergyJson of(IssuedForecast issued, Instant from, Instant to, View view) {
        SpanEnergy span = SpanEnergy.of(issued.as(view.power()).forecast(), from, to);
        ZoneId zone = issued.plant().timezone();
        Timeline days = Timeline.of(
                zone,
                Step.HOUR,
                LocalDate.ofInstant(from, zone),
                LocalDate.ofInstant(to.equals(from) ? to : to.minusNanos(1), zone)
                        .plusDays(1));
        List<Notice> notices = issued.notices().stream()
                .filter(notice -> notice.concerns(days))
                .toList();
        Function<Instant, String> stamp = time -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
        return new EnergyJson(
                issued.plant().name(),
                issued.issuedAt(),
                stamp.apply(from),
                stamp.apply(to),
                Decimals.number(span.kwh()),
                ForecastJson.byName(span.band(), 0, view),
                Notice.texts(notices),
                notices);
    }

    public Table table() {
        Table table = new Table("from", "to", "energy_kwh", List.copyOf(quantiles.keySet()));
        table.add(
                from,
                to,
                Decimals.text(energyKwh),
                quantiles.values().stream().map(Decimals::text).toList());
        return table;
    }
}
