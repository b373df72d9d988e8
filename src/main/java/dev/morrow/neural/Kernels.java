package dev.morrow.neural;

/** Picks the kernel that this JVM can run. */
public final class Kernels {
    static final Kernel PLAIN = new PlainKernel();

    /** True in a native image, and while one is built. */
    static final boolean NATIVE_IMAGE = System.getProperty("org.graalvm.nativeimage.imagecode") != null;

    private Kernels() {}

    /** "vector" or "plain". */
    public static String name() {
        return VectorModule.IS_LOADED ? "vector" : "plain";
    }

    /** Returns once the kernel is compiled, which the first training would otherwise wait for. */
    public static void warmUp() {
        fastest();
    }

    static Kernel fastest() {
        return VectorModule.IS_LOADED ? Vectors.KERNEL : PLAIN;
    }

    /** A class of its own, so that a JVM without the module never links against it. */
    private static final class Vectors {
        static final Kernel KERNEL = WarmUp.of(new VectorKernel());
    }
}
