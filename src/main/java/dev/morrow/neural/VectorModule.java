package dev.morrow.neural;

/**
 * Loads the Vector API into a running JVM, once something is to be trained. Asking for it with {@code --add-modules} works as well,
 * but prints a warning at every start and turns off part of class-data sharing. The jar's manifest opens the door used here.
 */
final class VectorModule {
    static final boolean IS_LOADED = isThere() || load();

    private VectorModule() {}

    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return isThere();
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    private static boolean isThere() {
        try {
            Class.forName("jdk.incubator.vector.FloatVector");
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
