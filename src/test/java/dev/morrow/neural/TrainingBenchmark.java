package dev.morrow.neural;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.FloatVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One thread's training speed. Sampled, so that the best time can be set beside a peer's best as well as the mean. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class TrainingBenchmark {
    @Param("5800")
    public int rows;

    @Param("6-12-5-1")
    public String layers;

    private final Kernel kernel = Kernels.fastest();
    private Network network;
    private Samples samples;
    private Forward forward;
    private NormalEquations equations;
    private Gram gram;
    private float[] moved;
    private float[] matrix;
    private DMatrixRMaj whole;
    private DMatrixRMaj product;

    @Setup
    public void prepare() {
        var random = new Random(1);
        int[] sizes =
                Arrays.stream(layers.split("-")).mapToInt(Integer::parseInt).toArray();
        network = Network.random(sizes, Activation.TANH, random);
        samples = RandomSamples.of(rows, sizes[0], random);
        forward = new Forward(kernel, network);
        equations = new NormalEquations(kernel, forward);
        moved = new float[network.weights().length];
        gram = new Gram(kernel, forward);
        matrix = new float[moved.length * moved.length];
        whole = RandomMatrices_DDRM.rectangle(rows, moved.length, random);
        product = new DMatrixRMaj(moved.length, moved.length);
    }

    /** Forward pass, Jacobian, JᵀJ, Jᵀe, one solve, and the loss at the new weights. */
    @Benchmark
    public double iteration() {
        equations.build(network.weights(), samples, Loss.SQUARED);
        if (!equations.solve(1, moved)) {
            throw new IllegalStateException("the solve stopped early, so the time would be too short");
        }
        for (int i = 0; i < moved.length; i++) {
            moved[i] += network.weights()[i];
        }
        return forward.cost(moved, samples, Loss.SQUARED);
    }

    /** JᵀJ together with the forward pass, the Jacobian and Jᵀe, from which it cannot be parted. */
    @Benchmark
    public float[] gram() {
        gram.compute(network.weights(), samples, Loss.SQUARED, matrix, moved);
        return matrix;
    }

    @Benchmark
    public DMatrixRMaj gramByEjml() {
        return CommonOps_DDRM.multInner(whole, product);
    }

    /** The ceiling for JᵀJ: 20 million floating-point operations on each lane, with nothing to load or to wait for. */
    @Benchmark
    public float[] fmaPeak() {
        FloatVector x = FloatVector.fromArray(FloatVector.SPECIES_PREFERRED, moved, 0);
        FloatVector a = x.add(1),
                b = x.add(2),
                c = x.add(3),
                d = x.add(4),
                e = x.add(5),
                f = x.add(6),
                g = x.add(7),
                h = x.add(8),
                i = x.add(9),
                j = x.add(10);
        for (int turn = 0; turn < 1_000_000; turn++) {
            a = x.fma(x, a);
            b = x.fma(x, b);
            c = x.fma(x, c);
            d = x.fma(x, d);
            e = x.fma(x, e);
            f = x.fma(x, f);
            g = x.fma(x, g);
            h = x.fma(x, h);
            i = x.fma(x, i);
            j = x.fma(x, j);
        }
        a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).intoArray(matrix, 0);
        return matrix;
    }
}
