package dev.morrow.lambda;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeReflection;

/** Opens Morrow's records to Jackson in the native image as they are found, so a new method needs no list kept. */
public final class RecordsFeature implements Feature {
    private final Set<Class<?>> opened = ConcurrentHashMap.newKeySet();

    @Override
    public void beforeAnalysis(BeforeAnalysisAccess access) {
        access.registerSubtypeReachabilityHandler((unused, type) -> open(type), Record.class);
    }

    private void open(Type type) {
        if (type instanceof ParameterizedType generic) {
            open(generic.getRawType());
            Arrays.stream(generic.getActualTypeArguments()).forEach(this::open);
        } else if (type instanceof Class<?> own
                && own.getName().startsWith("dev.morrow.")
                && (own.isRecord() || own.isEnum())
                && opened.add(own)) {
            RuntimeReflection.register(own);
            RuntimeReflection.register(own.getDeclaredFields());
            RuntimeReflection.registerAllDeclaredFields(own);
            RuntimeReflection.registerAllDeclaredMethods(own);
            RuntimeReflection.registerAllDeclaredConstructors(own);
            Arrays.stream(own.getDeclaredMethods())
                    .filter(method -> method.isAnnotationPresent(JsonValue.class)
                            || method.isAnnotationPresent(JsonCreator.class))
                    .forEach(RuntimeReflection::register);
            if (own.isRecord()) {
                RuntimeReflection.register(own.getDeclaredConstructors());
                RuntimeReflection.registerAllRecordComponents(own);
                for (RecordComponent component : own.getRecordComponents()) {
                    RuntimeReflection.register(component.getAccessor());
                    open(component.getGenericType());
                }
            }
        }
    }
}
