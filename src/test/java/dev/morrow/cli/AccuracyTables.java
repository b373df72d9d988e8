package dev.morrow.cli;

import static dev.morrow.cli.ReferenceData.AUSTRALIA;
import static dev.morrow.cli.ReferenceData.HEBEI;
import static dev.morrow.cli.ReferenceData.OTHERS;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.cli.ReferenceData.Site;
import dev.morrow.input.Background;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Measures each table of docs/accuracy.md, and writes it under the comment that names it. */
final class AccuracyTables {
    private static final Path PAGE = Path.of("docs/accuracy.md");
    static final List<Site> SEVEN =
            Stream.concat(HEBEI.stream(), AUSTRALIA.stream()).toList();

    final ReferenceData data;
    private final StringBuilder table = new StringBuilder();

    private AccuracyTables(ReferenceData data) {
        this.data = data;
    }

    public static void main(String[] args) throws IOException {
        Map<String, Consumer<AccuracyTables>> all = new LinkedHashMap<>();
        all.put("day-ahead", AccuracyTables::dayAhead);
        all.put("openstef", AccuracyTables::openStef);
        all.put("gefcom", AccuracyTables::gefcom);
        all.put("weather-models", tables -> new SourceTables(tables).weather());
        all.put("sources", tables -> new SourceTables(tables).power());
        all.put("leads", tables -> new SourceTables(tables).leads());
        all.put("steps", tables -> new StepTable(tables).measure());
        all.put("spans", tables -> new SpanTable(tables).measure());
        all.put("faults", tables -> new FaultTable(tables).measure());
        all.put("same-day", AccuracyTables::sameDay);
        all.put("portfolio", AccuracyTables::portfolio);
        all.put("bids", tables -> new BidTable(tables).measure());
        all.put("young", AccuracyTables::young);
        all.put("methods", AccuracyTables::methods);
        all.put("may", AccuracyTables::may);
        all.put("claims", AccuracyTables::claims);
        all.put("arrays", AccuracyTables::arrays);
        Path scratch = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "accuracy");
        for (String name : args.length > 1 ? List.of(args).subList(1, args.length) : all.keySet()) {
            AccuracyTables tables = new AccuracyTables(new ReferenceData(Path.of(args[0]), scratch));
            requireNonNull(all.get(name), () -> "the tables are " + all.keySet())
                    .accept(tables);
            System.out.println(name + "\n\n" + tables.table);
            Files.writeString(
                    PAGE,
                    Files.readString(PAGE)
                            .replaceFirst(
                                    "(<!-- " + name + " -->\n\n)(\\|.*\n)+",
                                    "$1" + Matcher.quoteReplacement(tables.table.toString())));
        }
    }

    void row(Object... cells) {
        boolean heading = table.isEmpty();
        table.append(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")))
                .append(heading ? "|---".repeat(cells.length) + "|\n" : "");
    }

    static String mean(List<JsonNode> scores, String field, int places) {
        return Decimals.fixed(
                scores.stream()
                        .mapToDouble(own -> own.requiredAt("/" + field).asDouble())
                        .average()
                        .orElseThrow(),
                places);
    }

    static String errors(List<JsonNode> scores) {
        return mean(scores, "nmae_pct", 2) + " / " + mean(scores, "rmse_pct", 2);
    }

    private void dayAhead() {
        row("Plant", "`standard`", "XGBoost peer", "Skill, %", "In p10 to p90, %");
        List<Site> sites = Stream.concat(SEVEN.stream(), OTHERS.stream()).toList();
        Map<Site, JsonNode> own = sites.stream().collect(Collectors.toMap(site -> site, site -> data.backtest(site)));
        Map<Site, JsonNode> peer =
                sites.stream().collect(Collectors.toMap(site -> site, site -> data.peer("peer_xgboost.py", site)));
        BiConsumer<String, List<Site>> line = (name, some) -> {
            List<JsonNode> scores = some.stream().map(own::get).toList();
            row(
                    name,
                    errors(scores),
                    errors(some.stream().map(peer::get).toList()),
                    mean(scores, "skill_pct", 0),
                    mean(scores, "p10_p90_coverage_pct", 0));
        };
        sites.forEach(site -> line.accept("`" + site.name() + "`" + (site.tuned() ? "" : ", left out"), List.of(site)));
        line.accept("Mean of Hebei", HEBEI);
        line.accept("Mean of Australia", AUSTRALIA);
        line.accept("Mean of those tuned on", sites.stream().filter(Site::tuned).toList());
        line.accept(
                "Mean of those left out",
                sites.stream().filter(site -> !site.tuned()).toList());
    }

    private void openStef() {
        row("Plant", "`standard`", "OpenSTEF, `xgboost`", "OpenSTEF, `lgbmlinear`", "In p10 to p90 with `xgboost`, %");
        for (Site site : Stream.concat(SEVEN.stream(), OTHERS.stream()).toList()) {
            Background<List<JsonNode>> linear = Background.start(() -> List.of(data.openStef(site, "lgbmlinear")));
            List<JsonNode> trees = List.of(data.openStef(site, "xgboost"));
            row(
                    "`" + site.name() + "`",
                    errors(List.of(data.backtest(site))),
                    errors(trees),
                    errors(linear.get()),
                    mean(trees, "p10_p90_coverage_pct", 0));
        }
    }

    private void gefcom() {
        row("Month", "Morrow", "The winner");
        for (String line : data.tool(
                        "gefcom.py",
                        Path.of("morrow").toAbsolutePath(),
                        data.folder().resolve("plants"))
                .lines()
                .toList()) {
            if (line.startsWith("{")) {
                List<JsonNode> means = List.of(ReferenceData.json(line));
                row("Mean", mean(means, "pinball", 5), mean(means, "winner", 5));
            } else {
                row((Object[]) line.split(" (winner )?", -1));
            }
        }
    }

    static Stream<String> lines(Path file) {
        try {
            return Files.readAllLines(file).stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void sameDay() {
        row("Lead", "Hebei", "Its peer", "Australia", "Its peer", "In p10 to p90, %");
        for (int lead : List.of(0, 1, 3)) {
            List<JsonNode> own = SEVEN.stream()
                    .map(site -> data.backtest(site, "--lead", lead + "h"))
                    .toList();
            List<JsonNode> peer = SEVEN.stream()
                    .map(site -> data.peer("peer_intraday.py", site, lead))
                    .toList();
            DoubleSummaryStatistics held = own.stream()
                    .mapToDouble(scores -> scores.get("p10_p90_coverage_pct").asDouble())
                    .summaryStatistics();
            row(
                    lead + " h",
                    mean(own.subList(0, 4), "rmse_pct", 2),
                    mean(peer.subList(0, 4), "rmse_pct", 2),
                    mean(own.subList(4, 7), "rmse_pct", 2),
                    mean(peer.subList(4, 7), "rmse_pct", 2),
                    Math.round(held.getMin()) + " to " + Math.round(held.getMax()));
        }
    }

    private void portfolio() {
        row("The Hebei total's band", "In p10 to p90, %", "Pinball loss");
        Path fleet = data.scratch().resolve("hebei");
        Map<String, double[]> added = new TreeMap<>(), measured = new TreeMap<>();
        for (Site site : HEBEI) {
            data.copy(site, fleet.resolve(site.name()));
            data.backtest(site, "--quantiles", "10,90");
            add(added, data.scratch().resolve("out/forecast.csv"));
        }
        JsonNode own = data.backtest(fleet, HEBEI.get(0), "--quantiles", "10,90");
        Path total = data.scratch().resolve("total");
        HEBEI.forEach(site -> add(measured, data.plant(site).resolve("power.csv")));
        Function<Map<String, double[]>, String> complete = sums -> sums.entrySet().stream()
                .filter(row -> row.getValue()[0] == HEBEI.size())
                .map(row -> row.getKey()
                        + Arrays.stream(row.getValue())
                                .skip(1)
                                .mapToObj(value -> "," + value)
                                .collect(Collectors.joining())
                        + "\n")
                .collect(Collectors.joining());
        Plants.save(
                total.resolve("plant.yaml"),
                lines(data.plant(HEBEI.get(0)).resolve("plant.yaml"))
                        .collect(Collectors.joining("\n"))
                        .replaceFirst("kwp: [\\d.]+", "kwp: " + own.get("kwp")));
        Plants.save(total.resolve("power.csv"), "time,power_kw\n" + complete.apply(measured));
        Plants.save(total.resolve("added.csv"), "time,power_kw,p10,p90\n" + complete.apply(added));
        for (Path forecast : List.of(data.scratch().resolve("out/forecast.csv"), total.resolve("added.csv"))) {
            List<JsonNode> scores = List.of(ReferenceData.json(data.tool("score.py", total, forecast)));
            row(
                    forecast.startsWith(total) ? "The plants' quantiles added up" : "Morrow's",
                    mean(scores, "p10_p90_coverage_pct", 0),
                    mean(scores, "pinball", 5));
        }
    }

    /** By time, how many files have a row, and then the sum of each column. */
    private static void add(Map<String, double[]> sums, Path file) {
        lines(file)
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> !cells[1].isEmpty())
                .forEach(cells -> {
                    double[] sum = sums.computeIfAbsent(cells[0], time -> new double[cells.length]);
                    Arrays.setAll(sum, i -> sum[i] + (i == 0 ? 1 : Double.parseDouble(cells[i])));
                });
    }

    private void young() {
        row("Days of history", "`standard`", "Persistence");
        for (int days : List.of(1, 7, 14, 30)) {
            List<JsonNode> scores = new ArrayList<>();
            for (Site site : SEVEN) {
                for (int month : List.of(0, 2, 4)) {
                    LocalDate first = LocalDate.parse(site.from()).plusMonths(month);
                    Path plant = data.copy(site);
                    Plants.edit(
                            plant.resolve("power.csv"),
                            line -> line.compareTo(first.minusDays(days).toString()) < 0 ? null : line);
                    scores.add(data.results(
                            "backtest", plant, "--from", first, "--to", first.plusDays(29), "--refit", 30));
                }
            }
            row(
                    days,
                    errors(scores),
                    errors(scores.stream().map(own -> own.get("persistence")).toList()));
        }
    }

    private void methods() {
        row("Method", "Hebei", "Australia");
        for (String method : List.of("phann", "selective", "physical", "persistence")) {
            List<JsonNode> scores = SEVEN.stream()
                    .map(site -> data.backtest(site, "--method", method))
                    .toList();
            row("`" + method + "`", errors(scores.subList(0, 4)), errors(scores.subList(4, 7)));
        }
    }

    private List<JsonNode> inMay(String method) {
        return HEBEI.stream()
                .map(site -> data.results(
                        "backtest", data.plant(site), "--from", "2019-05-01", "--to", "2019-05-31", "--method", method))
                .toList();
    }

    private void may() {
        row("Method", "01", "04", "07", "08", "Mean", "Skill, %");
        for (String method :
                List.of("standard", "selective", "phann", "reconfigurable", "mixed", "physical", "persistence")) {
            List<JsonNode> scores = inMay(method);
            row(Stream.of(
                            Stream.of("`" + method + "`"),
                            scores.stream().map(own -> errors(List.of(own))),
                            Stream.of(errors(scores), mean(scores, "skill_pct", 0)))
                    .flatMap(cells -> cells)
                    .toArray());
        }
    }

    /** Two columns of a study's table, for the rows with the given labels, or for all. */
    private String study(String kind, String column, int places, String... labels) {
        JsonNode rows = data.results("study", kind, data.plant(HEBEI.get(3))).at("/tables/" + kind);
        return rows.valueStream()
                .filter(row -> labels.length == 0
                        || List.of(labels).contains(row.elements().next().asText()))
                .map(row -> row.elements().next().asText() + ": " + mean(List.of(row), column, places))
                .collect(Collectors.joining(", "));
    }

    private void claims() {
        row("The paper's claim", "Measured here");
        row(
                "Selecting trials by the mask lowers NMAE from 3.64 to 3.36",
                "NMAE by threshold, in Wh per kWp. " + study("threshold", "nmae_pct", 3));
        row("The enhanced scaling trains 17 % faster than min-max", "Iterations. " + study("scaling", "iterations", 1));
        row("Gains end near 40 trials", "EMAE by trials. " + study("trials", "emae_pct", 1, "1", "10", "40", "60"));
        row("`physical` needs only 20 to 30 days", "NMAE by days. " + study("history", "physical_nmae_pct", 2));
        List<JsonNode> weeks = inMay("doe-week");
        row(
                "`doe-week` has a MAPE of 4.7 %",
                mean(weeks, "week/mape_pct", 1) + " % on Hebei in May, where last week's mean has "
                        + mean(weeks, "week/last_week_mape_pct", 1) + " %");
    }

    private static String array(Path plant) {
        PvArray array = Plants.read(plant).plant().arrays().get(0);
        return Decimals.of(array.kwp()) + " / " + Decimals.of(array.tilt()) + " / " + Decimals.of(array.azimuth());
    }

    private void arrays() {
        row("Plant", "Declared", "Found");
        for (Site site : SEVEN) {
            Path real = data.plant(site), made = data.scratch().resolve(site.name());
            Plant plant = Plants.read(real).plant();
            Run.of(
                            "init",
                            real.resolve("power.csv"),
                            "--lat",
                            plant.latitude(),
                            "--lon",
                            plant.longitude(),
                            "--timezone",
                            plant.timezone(),
                            "--weather",
                            real.resolve("weather.csv"),
                            "--out",
                            made)
                    .ok();
            row("`" + site.name() + "`", array(real), array(made));
        }
    }
}
