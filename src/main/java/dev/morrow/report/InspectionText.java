package dev.morrow.report;

import dev.morrow.diagnose.Inspection;
import dev.morrow.plant.Decimals;
import dev.morrow.solar.ArrayFit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code morrow check} prints. */
public final class InspectionText {
    private static final int MOST_LISTED = 6;

    private InspectionText() {}

    public static String of(Inspection inspection) {
        StringBuilder text = new StringBuilder();
        inspection.read().stream()
                .limit(MOST_LISTED)
                .forEach(line -> text.append("Read ").append(line).append('\n'));
        Table table = new Table("Plant", inspection.plant());
        coverage(table, "Power", inspection.power());
        coverage(table, "Weather", inspection.weather());
        table.add("Days with both", Integer.toString(inspection.pairedDays()));
        ArrayFit fit = inspection.fit();
        if (fit != null) {
            table.add("Clear days fit", describe(fit));
        }
        text.append('\n')
                .append(table.text())
                .append("\nLeft out of training")
                .append(inspection.leftOut().isEmpty() ? ": nothing\n" : " (forecasts are of the power available):\n");
        for (Inspection.LeftOut some : inspection.leftOut()) {
            text.append("  " + Decimals.of(some.hours()) + " h, " + some.reason() + ": " + list(some.days()) + "\n");
        }
        text.append(inspection.findings().isEmpty() ? "\nUnit, zone and label look right.\n" : "\nWorth a look:\n");
        inspection
                .findings()
                .forEach(finding -> text.append("  - ").append(finding).append('\n'));
        return text.toString();
    }

    /** A line for each plant, and then all that is worth a look. */
    public static String of(List<Inspection> plants, Map<String, String> unread) {
        Table table = new Table("Plant", "Power", "Weather", "Days with both", "Findings");
        Function<Inspection.@Nullable Coverage, String> span =
                coverage -> coverage == null ? "none" : coverage.span().toString();
        plants.forEach(one -> table.add(
                one.plant(),
                span.apply(one.power()),
                span.apply(one.weather()),
                one.pairedDays(),
                one.findings().size()));
        StringBuilder findings = new StringBuilder();
        unread.forEach((plant, why) -> findings.append("  - " + plant + " cannot be read: " + why + "\n"));
        plants.forEach(
                one -> one.findings().forEach(text -> findings.append("  - " + one.plant() + ": " + text + "\n")));
        return table.text()
                + (findings.isEmpty() ? "\nUnits, zones and labels look right.\n" : "\nWorth a look:\n" + findings);
    }

    public static String describe(ArrayFit fit) {
        return Decimals.fixed(fit.array().kwp(), fit.array().kwp() < 100 ? 1 : 0) + " kWp, tilt "
                + Decimals.of(fit.array().tilt()) + ", azimuth "
                + Decimals.of(fit.array().azimuth()) + " (" + fit.days() + " days, "
                + Decimals.fixed(100 * fit.misfit(), 0) + " % off)";
    }

    private static void coverage(Table table, String name, Inspection.@Nullable Coverage coverage) {
        table.add(
                name,
                coverage == null
                        ? "none"
                        : coverage.span() + ", " + Decimals.fixed(coverage.daylightPct(), 1) + " % of daylight");
        if (coverage != null && !coverage.gaps().isEmpty()) {
            table.add("  gaps on", list(coverage.gaps()));
        }
    }

    private static String list(List<Inspection.Span> spans) {
        return spans.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (spans.size() > MOST_LISTED ? " and " + (spans.size() - MOST_LISTED) + " more" : "");
    }
}
