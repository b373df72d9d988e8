package dev.morrow.pipeline;

import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.util.regex.Pattern;

/** A model's id is its method, its cut-off and a hash, so that a listing can be searched without opening each. */
final class ModelId {
    private static final Pattern FORM = Pattern.compile("([a-z-]+)-(\\d{4}-\\d\\d-\\d\\d)-[0-9a-f]{16}");

    private ModelId() {}

    static String of(Dataset dataset) {
        return dataset.provenance().method() + "-" + dataset.provenance().until() + "-"
                + Digest.brief(Json.bytes(dataset));
    }

    static boolean isValid(String id) {
        return FORM.matcher(id).matches();
    }

    static String method(String id) {
        return FORM.matcher(id).replaceFirst("$1");
    }

    /** As ISO text, which sorts as the dates do. */
    static String until(String id) {
        return FORM.matcher(id).replaceFirst("$2");
    }
}
