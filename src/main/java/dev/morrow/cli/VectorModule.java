package dev.morrow.cli;

/**
 * Loads the Vector API into a running JVM. Asking for it with {@code --add-modules} works as well, but prints a warning
 * at every start and turns off part of class-data sharing. The jar's manifest opens the door used here.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            // Training then says that it runs on the plain kernel, unless the module was added by flag.
        }
    }
}
