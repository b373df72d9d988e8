package dev.morrow.lambda;

import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(PrepareTest.Profile.class)
class PrepareTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void plansOneInvocationPerTrial() throws IOException {
        send("prepare")
                .statusCode(200)
                .body("next", equalTo("TRAIN"))
                .body("batches", equalTo(List.of(List.of(0), List.of(1))));
    }
}
