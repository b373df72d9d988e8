package dev.morrow.input.reader;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pass over a JSON document, to find the longest table in it and the plain facts around that. */
final class JsonSurvey {
    /** Enough for any document's heading, and a bound on what a huge one can make us keep. */
    private static final int MOST_NOTES = 2_000;

    enum Shape {
        /** An array of objects or of arrays. */
        RECORDS,
        /** An array of values, beside others as long. */
        COLUMN,
        /** An object whose keys are times. */
        BY_TIME
    }

    /** @param path the keys from the root; an array element is named by its index */
    record Found(List<String> path, Shape shape, int length, boolean plain) {}

    final List<Found> found = new ArrayList<>();
    final Map<List<String>, String> scalars = new LinkedHashMap<>();

    private final List<String> path = new ArrayList<>();

    /** Surveys the value that the parser stands on. */
    void walk(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            object(json);
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            array(json);
        } else if (scalars.size() < MOST_NOTES) {
            scalars.put(List.copyOf(path), json.getText());
        }
    }

    private void object(JsonParser json) throws IOException {
        int length = 0;
        boolean byTime = false, numbered = false, records = false;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            byTime |= length == 0 && Stamp.parse(key, true) != Stamp.INVALID;
            records |= json.nextToken().isStructStart();
            // pandas numbers the rows of each column.
            numbered = key.matches("\\d+") && !records && (length == 0 || numbered);
            length++;
            descend(json, byTime || numbered ? null : key);
        }
        if (byTime || numbered) {
            note(byTime ? Shape.BY_TIME : Shape.COLUMN, length, !records);
        }
    }

    private void array(JsonParser json) throws IOException {
        int length = 0;
        boolean records = false;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            records |= json.currentToken().isStructStart();
            // A table may be wrapped in a list of one.
            descend(json, length++ == 0 && records ? "0" : null);
        }
        note(records ? Shape.RECORDS : Shape.COLUMN, length, !records);
    }

    private void descend(JsonParser json, @Nullable String key) throws IOException {
        if (key == null) {
            json.skipChildren();
            return;
        }
        path.add(key);
        walk(json);
        path.remove(path.size() - 1);
    }

    private void note(Shape shape, int length, boolean plain) {
        if (found.size() < MOST_NOTES && length > 0) {
            found.add(new Found(List.copyOf(path), shape, length, plain));
        }
    }

    /** The longest, leaving aside the first row of a table of arrays, which is no table itself. */
    Optional<Found> longest() {
        return found.stream()
                .filter(table -> table.shape != Shape.COLUMN
                        || table.path.isEmpty()
                        || !table.path.get(table.path.size() - 1).equals("0"))
                .max(Comparator.comparingInt(Found::length));
    }
}
