package dev.morrow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContributingTest {
    /** Where a released version had them. A method that was written then imports them from there. */
    private static final String IMPORTS = Stream.of(
                    "Conditions", "Inputs", "Judged", "Lesson", "Method", "Prediction", "Split", "Training", "Trial")
            .map(type -> "import dev.morrow.method." + type + ";")
            .collect(Collectors.joining("", "", "import java.util.*;"));

    @Test
    void theExampleMethodCompiles(@TempDir Path folder) throws IOException {
        String example = Files.readString(Path.of("CONTRIBUTING.md")).replaceFirst("(?s).*```java(.*?)```.*", "$1");
        Path source = Files.writeString(folder.resolve("Scaled.java"), example.replaceFirst(";", ";" + IMPORTS));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-proc:none",
                        "-cp",
                        "target/classes",
                        "-d",
                        folder.toString(),
                        source.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }
}
