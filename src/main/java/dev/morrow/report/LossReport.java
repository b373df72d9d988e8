package dev.morrow.report;

import dev.morrow.losses.Account;
import dev.morrow.losses.Cause;
import dev.morrow.losses.Ledger;
import dev.morrow.losses.Statement;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.Version;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The page of losses, written for a plant's owner. */
public final class LossReport {
    private final Statement statement;
    private final LossTables tables;

    private LossReport(Statement statement) {
        this.statement = statement;
        tables = new LossTables(statement);
    }

    /** The credit is to whoever gave the weather, and may be empty. */
    public static Report of(Statement statement, String credit) {
        LossReport page = new LossReport(statement);
        return new Report(new Report.Content(
                statement.name() + ": where the energy went",
                page.summary(),
                page.tables.span(),
                page.tiles(),
                page.sections(),
                "Made by Morrow " + Version.current() + ". Times are "
                        + (statement.total()
                                ? "each plant's own"
                                : statement.days().zone()) + ". " + credit));
    }

    private String summary() {
        Ledger kwh = statement.all().kwh();
        Cause worst = Arrays.stream(Cause.values())
                .filter(cause -> cause != Cause.OTHER)
                .max(Comparator.comparingDouble(kwh::lost))
                .orElseThrow();
        String share = Decimals.fixed(100 * kwh.lost(worst) / kwh.expected(), 1);
        return (statement.total() ? "The plants" : "The plant") + " made "
                + Decimals.fixed(100 * kwh.metered() / kwh.expected(), 1)
                + " % of what was to be expected in the light that fell. "
                + (share.equals("0.0")
                        ? "No loss of note has a known cause."
                        : "The largest loss with a known cause, " + share + " %, was to "
                                + switch (worst) {
                                    case FAULT -> "faults";
                                    case GRID -> "curtailment by the grid";
                                    case MARKET -> "curtailment for the market";
                                    default -> Spelling.name(worst);
                                }
                                + ".");
    }

    private List<Report.Tile> tiles() {
        Account all = statement.all();
        ToDoubleFunction<Ledger> named = ledger -> ledger.expected() - ledger.metered() - ledger.lost(Cause.OTHER);
        return List.of(
                new Report.Tile(
                        "Metered",
                        energy(all.kwh().metered()),
                        "of " + energy(all.kwh().expected()) + " expected"),
                new Report.Tile(
                        "Lost to known causes",
                        energy(named.applyAsDouble(all.kwh())),
                        statement.isPriced()
                                ? String.format(
                                        Locale.ROOT,
                                        "worth %,.2f at day-ahead prices",
                                        named.applyAsDouble(all.money()))
                                : "outages, curtailment and snow"),
                new Report.Tile(
                        "Performance ratio",
                        Decimals.fixed(all.performanceRatioPct(), 1) + " %",
                        "of what the nameplate gives in that light"),
                new Report.Tile(
                        "Availability",
                        Decimals.fixed(all.availabilityPct(), 1) + " %",
                        "of expected energy, after faults and maintenance"));
    }

    private static String energy(double kwh) {
        return kwh < 10_000
                ? String.format(Locale.ROOT, "%,.0f kWh", kwh)
                : String.format(Locale.ROOT, "%,.1f MWh", kwh / 1000);
    }

    private List<Section> sections() {
        Table incidents = tables.incidents();

        List<Section> sections = new ArrayList<>(List.of(
                waterfall(),
                Section.of(
                        "The lines",
                        "Each sum is the one before it, with the lines between.",
                        grouped(tables.ledger())),
                incidents.rows().isEmpty()
                        ? new Section("Incidents", "There was none.", false, null, null, List.of(), "", null)
                        : Section.of(
                                "Incidents",
                                "Spans in which output fell short beyond chance, with what each lost in these days.",
                                grouped(incidents)),
                days()));
        if (statement.total()) {
            sections.replaceAll(Section::widened);
            sections.add(Section.of("Each plant", "By what it lost to faults.", grouped(tables.plants()))
                    .widened());
        }
        if (!statement.notices().isEmpty()) {
            sections.add(Section.of(
                    "What these figures leave out",
                    Notice.texts(statement.notices()).stream()
                            .map(text -> text.endsWith(".") ? text : text + ".")
                            .toList(),
                    ""));
        }
        return sections;
    }

    /** With marks for thousands. */
    private static Table grouped(Table table) {
        UnaryOperator<String> marked =
                cell -> cell.matches("-?\\d+(\\.\\d+)?") ? cell.replaceAll("(?<=\\d)(?=(\\d{3})+(\\.|$))", ",") : cell;
        return new Table(
                table.header(),
                table.rows().stream()
                        .map(row -> Stream.concat(
                                        row.stream().limit(1),
                                        row.stream().skip(1).map(marked))
                                .toList())
                        .toList());
    }

    private Section waterfall() {
        List<LossTables.Line> lines = tables.lines().stream()
                .filter(line -> line.isSum() || line.kwh() != 0)
                .toList();
        double[] after = new double[lines.size()];
        Arrays.setAll(after, i -> lines.get(i).kwh() + (lines.get(i).isSum() ? 0 : after[i - 1]));
        BiFunction<List<String>, Predicate<LossTables.Line>, Chart.Line> steps = (look, shown) -> {
            IntToDoubleFunction kept = i -> shown.test(lines.get(i)) ? 1 : Double.NaN;
            return new Chart.Line(look.get(0), "steps", look.get(1), null, null, null, null)
                    .between(
                            Column.of(
                                    after.length,
                                    i -> lines.get(i).isSum() ? Double.NaN : kept.applyAsDouble(i) * after[i - 1]),
                            Column.of(after.length, i -> kept.applyAsDouble(i) * after[i]));
        };
        return Chart.overLabels(
                        statement.hasForecast() ? "From the forecast to the meter" : "From expected to the meter",
                        lines.stream().map(LossTables.Line::brief).toList(),
                        "",
                        "kWh",
                        steps.apply(List.of("Sum", "sun"), LossTables.Line::isSum),
                        steps.apply(List.of("More", "good"), line -> !line.isSum() && line.kwh() > 0),
                        steps.apply(List.of("Less", "bad"), line -> !line.isSum() && line.kwh() < 0))
                .tightened()
                .captioned(
                        "Expected is what the healthy plant would have made in the light that really fell. The axis does not start at 0.")
                .widened();
    }

    private Section days() {
        Timeline days = statement.days();
        Function<ToDoubleFunction<Ledger>, double[]> daily = part -> Column.of(
                days.days(), day -> part.applyAsDouble(statement.on(day).kwh()));
        DateTimeFormatter brief = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
        return Chart.overLabels(
                        "Day by day",
                        Column.list(days.days(), day -> brief.format(days.date(day))),
                        "",
                        "kWh",
                        Chart.Line.of("Metered", "bars", "sky", daily.apply(Ledger::metered)),
                        Chart.Line.of("Expected", "dots", "ink", daily.apply(Ledger::expected)))
                .captioned("A bar that stays well under its dot is a day with a loss.")
                .widened();
    }
}
