package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(TrainTrialTest.Profile.class)
class TrainTrialTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void storesTheTrial() throws IOException {
        prepare();
        send("trainTrial").statusCode(200).body("job.plant", equalTo("roof"));
        assertThat(store.list("work/")).anyMatch(key -> key.endsWith("trial-0.json"));
    }
}
