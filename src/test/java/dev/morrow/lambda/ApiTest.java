package dev.morrow.lambda;

import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.startsWith;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(ApiTest.Profile.class)
class ApiTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void servesTheForecast() throws IOException {
        aggregate();
        runSteps.forecast(runSteps.evaluate(state));
        send("api")
                .statusCode(200)
                .body("statusCode", equalTo(200))
                .body("body", startsWith("time,power_kw\n2025-04-21T00:00:00+02:00,0"));
    }
}
