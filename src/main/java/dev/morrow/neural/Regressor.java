package dev.morrow.neural;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A trained network with the scales of its inputs and its target. */
public record Regressor(List<Scale> inputs, Scale target, Network network) {
    /**
     * A finished training.
     *
     * @param iterations Jacobians computed
     * @param validationError root of the mean validation cost, in the target's unit
     */
    public record Fit(Regressor regressor, int iterations, double validationError) {}

    /** The result depends on nothing but the arguments. Scales are fitted on the training rows alone. */
    public static Fit train(Examples examples, int[] trainingRows, int[] validationRows, Design design, Random random) {
        return train(Kernels.fastest(), examples, trainingRows, validationRows, design, random);
    }

    static Fit train(
            Kernel kernel, Examples examples, int[] trainingRows, int[] validationRows, Design design, Random random) {
        List<Scale> inputs = Arrays.stream(examples.inputs())
                .map(column -> design.scaling().fit(column, trainingRows))
                .toList();
        Scale target = design.scaling().fit(examples.target(), trainingRows);
        Regressor start = new Regressor(
                inputs, target, Network.random(design.layers(inputs.size()), design.activation(), random));
        Samples training = start.samples(examples, trainingRows), validation = start.samples(examples, validationRows);
        EarlyStopping result = EarlyStopping.run(kernel, start.network, training, validation, design);
        return new Fit(
                new Regressor(inputs, target, result.best()),
                result.iterations(),
                target.unit() * Math.sqrt(result.validationCost()));
    }

    /** The output for each of the given rows of the columns. */
    public double[] predict(double[][] columns, int[] rows) {
        Samples samples = scaled(columns, rows);
        // A forecast is over long before the vector kernel would be compiled.
        Forward forward = new Forward(Kernels.PLAIN, network);
        double[] outputs = new double[rows.length];
        for (int first = 0; first < rows.length; first += Kernel.TILE) {
            int count = forward.run(network.weights(), samples, first);
            for (int r = 0; r < count; r++) {
                outputs[first + r] = target.invert(forward.output(r));
            }
        }
        return outputs;
    }

    /** The value of that input which the network sees as 0: the middle of its range in training, unless it is not scaled. */
    public double centre(int input) {
        return inputs.get(input).centre();
    }

    private Samples samples(Examples examples, int[] rows) {
        Samples samples = scaled(examples.inputs(), rows);
        for (int r = 0; r < rows.length; r++) {
            samples.target()[r] = target.apply(examples.target()[rows[r]]);
            samples.weight()[r] = (float) examples.weight()[rows[r]];
        }
        return samples;
    }

    private Samples scaled(double[][] columns, int[] rows) {
        if (columns.length != inputs.size()) {
            throw new IllegalArgumentException(columns.length + " columns for " + inputs.size() + " inputs");
        }
        Samples samples = Samples.allocate(rows.length, columns.length);
        for (int input = 0; input < columns.length; input++) {
            Scale scale = inputs.get(input);
            for (int r = 0; r < rows.length; r++) {
                samples.set(r, input, scale.apply(columns[input][rows[r]]));
            }
        }
        return samples;
    }
}
