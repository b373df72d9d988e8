package dev.morrow.neural;

/** Descends until the validation rows stop getting better, and keeps the weights that suited them best. */
record EarlyStopping(Network best, int iterations, double validationCost) {
    private static final int PATIENCE = 6;

    static EarlyStopping run(Kernel kernel, Network start, Samples training, Samples validation, Design design) {
        Descent descent = design.trainer().descent(kernel, start, training, design.loss());
        Forward forward = new Forward(kernel, start);
        Samples judge = validation.rows() > 0 ? validation : training;
        float[] weights = start.weights().clone();
        float[] best = weights.clone();
        double lowest = forward.cost(weights, judge, design.loss());
        int iterations = 0;
        for (int stale = 0; stale < PATIENCE && iterations < design.maxIterations(); ) {
            iterations++;
            if (!descent.step(weights)) {
                break;
            }
            double cost = forward.cost(weights, judge, design.loss());
            if (cost < lowest) {
                lowest = cost;
                System.arraycopy(weights, 0, best, 0, best.length);
                stale = 0;
            } else {
                stale++;
            }
        }
        return new EarlyStopping(start.with(best), iterations, lowest / Math.max(1, judge.rows()));
    }
}
