package dev.morrow.input.reader;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.morrow.input.reader.JsonSurvey.Found;
import dev.morrow.input.reader.JsonSurvey.Shape;
import dev.morrow.plant.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The longest table in a JSON document, streamed: a list of records, parallel arrays, or values keyed by time. */
final class JsonRows implements Rows {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    /** The column that tells apart the lists of a document that has several. */
    static final String ROOF = "rooftop site";

    private static final int RECORDS_FOR_HEADER = 5_000;
    private static final int MOST_PARALLEL = 200;
    private static final int MOST_KEPT_ROWS = 2_000;

    private final InputFile file;
    private final JsonSurvey survey;
    private final Found table;

    /** The rows of a small table of parallel arrays, since finding each array again takes a pass over those before it. */
    private @Nullable List<Row> kept;

    private record Row(int line, List<String> cells) {}

    private JsonRows(InputFile file, JsonSurvey survey, Found table) {
        this.file = file;
        this.survey = survey;
        this.table = table;
    }

    static JsonRows of(InputFile file) {
        JsonSurvey survey = new JsonSurvey();
        try (JsonParser json = JSON.createParser(Bytes.reader(file))) {
            json.nextToken();
            survey.walk(json);
            if (json.nextToken() != null) {
                // One record per line.
                return new JsonRows(file, new JsonSurvey(), new Found(List.of(), Shape.RECORDS, 0, false));
            }
        } catch (IOException e) {
            throw refusal(file, e);
        }
        String reason = survey.scalars.get(List.of("reason"));
        String cause = reason == null
                ? "there is no list of readings in this JSON"
                : "it holds an error and no readings: " + BadInputException.quote(reason);
        BadInputException empty = BadInputException.in(file.name(), cause, "Export it again");
        return new JsonRows(
                file, survey, survey.longest().orElseThrow(() -> reason == null ? empty.forNoReadings() : empty));
    }

    @Override
    public Map<String, String> facts() {
        Map<String, String> facts = new HashMap<>();
        survey.scalars.forEach((path, value) -> {
            if (!path.isEmpty()
                    && path.size() <= table.path().size()
                    && table.path().subList(0, path.size() - 1).equals(path.subList(0, path.size() - 1))) {
                facts.put(last(path).toLowerCase(Locale.ROOT), value);
            }
        });
        return facts;
    }

    @Override
    public void scan(Sink sink) {
        try {
            if (table.shape() == Shape.COLUMN || parallel().size() > 1) {
                keptColumns(sink);
                return;
            }
            Set<String> header = new LinkedHashSet<>();
            int[] seen = {0};
            records((line, record) -> {
                header.addAll(record.keySet());
                return ++seen[0] < RECORDS_FOR_HEADER && header.size() <= Limits.COLUMNS;
            });
            if (sink.take(1, List.copyOf(header))) {
                records((line, record) -> sink.take(
                        line,
                        header.stream().map(key -> record.getOrDefault(key, "")).toList()));
            }
        } catch (IOException e) {
            throw refusal(file, e);
        }
    }

    /** Home Assistant's Solcast integration keeps a list for each roof, and those add up. */
    private List<Found> roofs() {
        return survey.found.stream()
                .filter(list -> list.path().size() == 3
                        && list.path().get(0).equals("siteinfo")
                        && last(list.path()).equals("forecasts"))
                .toList();
    }

    private void records(BiPredicate<Integer, Map<String, String>> sink) throws IOException {
        List<Found> roofs = roofs();
        if (roofs.size() < 2) {
            records(table, Map.of(), sink);
            return;
        }
        for (Found roof : roofs) {
            if (!records(roof, Map.of(ROOF, roof.path().get(1)), sink)) {
                return;
            }
        }
    }

    private boolean records(Found list, Map<String, String> shared, BiPredicate<Integer, Map<String, String>> sink)
            throws IOException {
        try (JsonParser json = openAt(list.path())) {
            boolean lines = table.length() == 0;
            for (JsonToken token = lines ? json.currentToken() : json.nextToken();
                    token != null && !token.isStructEnd();
                    token = json.nextToken()) {
                int line = json.currentTokenLocation().getLineNr();
                Map<String, String> record = new LinkedHashMap<>(shared);
                if (token == JsonToken.FIELD_NAME) {
                    record.put("time", json.currentName());
                    json.nextToken();
                }
                flatten(json, json.currentToken().isScalarValue() ? last(table.path()) : "", record);
                if (!sink.test(line, record)) {
                    return false;
                }
            }
            return true;
        }
    }

    private static void flatten(JsonParser json, String name, Map<String, String> record) throws IOException {
        if (json.currentToken().isScalarValue()) {
            if (record.size() <= Limits.COLUMNS) {
                record.put(name, text(json));
            }
            return;
        }
        for (int index = 0; !json.nextToken().isStructEnd(); index++) {
            String key = index == 0 && name.isEmpty() ? "time" : "value " + index;
            if (json.currentToken() == JsonToken.FIELD_NAME) {
                key = json.currentName();
                json.nextToken();
            }
            flatten(json, name.isEmpty() ? key : name + "." + key, record);
        }
    }

    private void keptColumns(Sink sink) throws IOException {
        if (table.length() > MOST_KEPT_ROWS) {
            columns(sink);
            return;
        }
        if (kept == null) {
            List<Row> rows = new ArrayList<>();
            columns((line, cells) -> rows.add(new Row(line, cells)));
            kept = rows;
        }
        for (Row row : kept) {
            if (!sink.take(row.line, row.cells)) {
                return;
            }
        }
    }

    /** Lists of plain values that stand side by side, or as many values under each of several keys, by the same times. */
    private List<Found> parallel() {
        return survey.found.stream()
                .filter(other ->
                        other.shape() == table.shape() && parent(other.path()).equals(parent(table.path())))
                .filter(other -> other.shape() == Shape.COLUMN
                        || (other.shape() == Shape.BY_TIME && other.plain() && other.length() == table.length()))
                .limit(MOST_PARALLEL)
                .toList();
    }

    /** One parser per array, side by side. Units may stand in a sibling, as {@code hourly_units} beside {@code hourly}. */
    private void columns(Sink sink) throws IOException {
        List<Found> columns = parallel();
        boolean byTime = table.shape() == Shape.BY_TIME;
        List<JsonParser> parsers = new ArrayList<>();
        try {
            List<String> header = new ArrayList<>(byTime ? List.of("time") : List.of());
            for (Found column : columns) {
                if (column.length() != table.length()) {
                    throw BadInputException.in(
                            file.name(),
                            BadInputException.quote(last(column.path())) + " has " + column.length() + " values, but "
                                    + BadInputException.quote(last(table.path())) + " has " + table.length(),
                            "Export it again");
                }
                List<String> units = new ArrayList<>(parent(parent(column.path())));
                units.addAll(List.of(last(parent(column.path())) + "_units", last(column.path())));
                header.add(last(column.path())
                        + (survey.scalars.containsKey(units) ? " (" + survey.scalars.get(units) + ")" : ""));
                parsers.add(openAt(column.path()));
            }
            boolean more = sink.take(1, header);
            for (int row = 0; more && row < table.length(); row++) {
                List<String> cells = new ArrayList<>();
                for (JsonParser json : parsers) {
                    if (json.nextToken() == JsonToken.FIELD_NAME) {
                        if (byTime && cells.isEmpty()) {
                            cells.add(json.currentName());
                        }
                        json.nextToken();
                    }
                    cells.add(text(json));
                }
                more = sink.take(parsers.get(0).currentTokenLocation().getLineNr(), cells);
            }
        } finally {
            for (JsonParser json : parsers) {
                json.close();
            }
        }
    }

    private static String text(JsonParser json) throws IOException {
        String text = json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
        // With an exponent, 1.234 cannot be taken for a thousand and more.
        boolean threePlaces = text.length() > 4 && text.charAt(text.length() - 4) == '.';
        boolean plain = json.currentToken() == JsonToken.VALUE_NUMBER_FLOAT
                && !text.toLowerCase(Locale.ROOT).contains("e");
        return plain && threePlaces ? text + "e0" : text;
    }

    private JsonParser openAt(List<String> path) throws IOException {
        JsonParser json = JSON.createParser(Bytes.reader(file));
        json.nextToken();
        for (String key : path) {
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                boolean found = json.currentName().equals(key);
                json.nextToken();
                if (found) {
                    break;
                }
                json.skipChildren();
            }
        }
        if (json.currentToken() == null || !json.currentToken().isStructStart()) {
            json.close();
            throw BadInputException.in(
                    file.name(),
                    "the key " + BadInputException.quote(last(path)) + " or one above it is given twice",
                    "Export it again");
        }
        return json;
    }

    private static List<String> parent(List<String> path) {
        return path.subList(0, Math.max(0, path.size() - 1));
    }

    private static String last(List<String> path) {
        return path.isEmpty() ? "value" : path.get(path.size() - 1);
    }

    private static BadInputException refusal(InputFile file, IOException cause) {
        if (cause instanceof JsonProcessingException syntax) {
            JsonLocation at = syntax.getLocation();
            String what = "this is not valid JSON: " + BadInputException.quote(syntax.getOriginalMessage());
            return BadInputException.at(file.name(), at == null ? 1 : at.getLineNr(), what, "Export it again");
        }
        return file.unreadable(cause);
    }
}
