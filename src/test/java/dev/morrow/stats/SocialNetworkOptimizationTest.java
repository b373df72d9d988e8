package dev.morrow.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SocialNetworkOptimizationTest {
    /** Each is 0 at its optimum, which is away from the middle of the box. */
    static Stream<Arguments> functions() {
        ToDoubleFunction<double[]> sphere =
                x -> Arrays.stream(x).map(v -> v * v).sum();
        ToDoubleFunction<double[]> rastrigin = x -> Arrays.stream(x)
                .map(v -> v * v - 10 * Math.cos(2 * Math.PI * v) + 10)
                .sum();
        ToDoubleFunction<double[]> rosenbrock = x -> IntStream.range(1, x.length)
                .mapToDouble(i -> 100 * Math.pow(x[i] - x[i - 1] * x[i - 1], 2) + Math.pow(1 - x[i - 1], 2))
                .sum();
        ToDoubleFunction<double[]> ackley = x -> 20
                + Math.E
                - 20 * Math.exp(-0.2 * Math.sqrt(sphere.applyAsDouble(x) / x.length))
                - Math.exp(Arrays.stream(x).map(v -> Math.cos(2 * Math.PI * v)).sum() / x.length);
        return Stream.of(
                Arguments.of("sphere", sphere),
                Arguments.of("Rastrigin", rastrigin),
                Arguments.of("Rosenbrock", rosenbrock),
                Arguments.of("Ackley", ackley));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void findsTheOptimumInFiveDimensionsWithinItsBudget(String name, ToDoubleFunction<double[]> function) {
        AtomicInteger calls = new AtomicInteger();
        ToDoubleFunction<double[]> boxed = position -> {
            calls.incrementAndGet();
            return function.applyAsDouble(
                    Arrays.stream(position).map(share -> 10 * share - 3.3).toArray());
        };
        long found = IntStream.range(0, 10)
                .filter(seed -> SocialNetworkOptimization.minimise(boxed, 5, 20_000, new Random(seed))
                                .cost()
                        < 1e-4)
                .count();
        assertThat(found).as(name).isGreaterThanOrEqualTo(8);
        assertThat(calls).hasValue(200_000);
    }
}
