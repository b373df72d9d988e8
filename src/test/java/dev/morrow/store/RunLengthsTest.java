package dev.morrow.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunLengthsTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void whateverIsPackedComesBack(int width) {
        Random random = new Random(width);
        for (int attempt = 0; attempt < 500; attempt++) {
            byte[] numbers = new byte[width * random.nextInt(60)];
            double share = random.nextDouble() / width;
            IntStream.range(0, numbers.length)
                    .forEach(i -> numbers[i] = (byte) (random.nextDouble() < share ? random.nextInt() : 0));
            assertThat(RunLengths.unpack(RunLengths.pack(numbers, width), width))
                    .isEqualTo(numbers);
        }
        assertThat(RunLengths.pack(new byte[8000], width)).hasSize(8 + width);
    }
}
