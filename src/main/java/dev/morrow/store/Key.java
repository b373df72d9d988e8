package dev.morrow.store;

import com.fasterxml.jackson.databind.JavaType;

/**
 * The place and type of one stored document.
 *
 * @param kind names it in its envelope and in messages
 * @param remedy what the user can do if it is damaged
 */
@SuppressWarnings("UnusedTypeParameter") // T ties what is read to what was written.
public record Key<T>(String path, String kind, JavaType type, String remedy) {
    public static <T> Key<T> of(String path, String kind, Class<T> type, String remedy) {
        return new Key<>(path, kind, Json.MAPPER.constructType(type), remedy);
    }

    /** For a generic record, such as a trial of some method. */
    public static <T> Key<T> of(String path, String kind, Class<?> type, Class<?> parameter, String remedy) {
        return new Key<>(path, kind, Json.MAPPER.getTypeFactory().constructParametricType(type, parameter), remedy);
    }
}
