package dev.morrow.registry;

import dev.morrow.store.Digest;
import java.util.regex.Pattern;

/** A model's id is its method, its cut-off and a hash, so that a listing can be searched without opening each. */
public final class ModelId {
    private static final Pattern FORM = Pattern.compile("([a-z-]+)-(\\d{4}-\\d\\d-\\d\\d)-[0-9a-f]{16}");

    private ModelId() {}

    public static String of(Provenance provenance, byte[] dataset) {
        return provenance.method() + "-" + provenance.until() + "-" + Digest.brief(dataset);
    }

    static boolean isValid(String id) {
        return FORM.matcher(id).matches();
    }

    public static String method(String id) {
        return FORM.matcher(id).replaceFirst("$1");
    }

    /** As ISO text, which sorts as the dates do. */
    public static String until(String id) {
        return FORM.matcher(id).replaceFirst("$2");
    }
}
