package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.morrow.registry.ModelRegistry;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(EvaluateTest.Profile.class)
class EvaluateTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void promotesTheModel() throws IOException {
        aggregate();
        send("evaluate").statusCode(200).body("next", equalTo("FORECAST"));
        assertThat(new ModelRegistry(store).current("roof", "standard"))
                .contains(state.round().job().model());
    }
}
