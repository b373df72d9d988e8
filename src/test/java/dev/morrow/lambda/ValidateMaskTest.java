package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(ValidateMaskTest.Profile.class)
class ValidateMaskTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void storesTheVerdict() throws IOException {
        prepare();
        runSteps.steps().trainTrial(state.round().job(), 0);
        send("validateMask").statusCode(200).body("trials", equalTo(List.of(0)));
        assertThat(store.list("work/")).anyMatch(key -> key.endsWith("verdict-0.json"));
    }
}
