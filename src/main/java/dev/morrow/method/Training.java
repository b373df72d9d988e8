package dev.morrow.method;

import java.util.List;
import java.util.Random;

/** A method at work on one data set. Every call is a pure function, and may run on any thread or machine. */
public interface Training<F, M> {
    /** How many trials must pass. */
    int wanted();

    /** How many may be run to get there. */
    default int budget() {
        return wanted();
    }

    Trial<F> fit(int index, Random random);

    default Verdict validate(F fit) {
        return Verdict.PASS;
    }

    /** Makes a model of all trials that were run, in the order of their indexes. */
    M combine(List<Judged<F>> trials);

    /** The model, with what it can learn of its {@link Uncertainty} from the held-out forecasts of its history. */
    default M learnErrors(M model, double[] heldOutKw) {
        return model;
    }

    /** Power for each interval of the history, by only those trials that did not train on its day; else missing. */
    double[] heldOut(List<Judged<F>> trials, Conditions history);
}
