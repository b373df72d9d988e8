package dev.morrow.method;

/** A method that is given its name and its types. */
public abstract class NamedMethod<F, M> implements Method<F, M> {
    private final String name;
    private final Class<F> fitType;
    private final Class<M> modelType;

    protected NamedMethod(String name, Class<F> fitType, Class<M> modelType) {
        this.name = name;
        this.fitType = fitType;
        this.modelType = modelType;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Class<F> fitType() {
        return fitType;
    }

    @Override
    public Class<M> modelType() {
        return modelType;
    }
}
