package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.morrow.registry.ModelRegistry;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(AggregateEnsembleTest.Profile.class)
class AggregateEnsembleTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void storesTheModel() throws IOException {
        train();
        send("aggregateEnsemble").statusCode(200).body("next", equalTo("EVALUATE"));
        assertThat(new ModelRegistry(store).ids("roof")).hasSize(1);
    }
}
