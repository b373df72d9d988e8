package dev.morrow.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The static files of the dashboard and the reports. */
public final class WebFiles {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot";
    private static final List<String> OURS = Spelling.words(
            "index.html style.css elements.js charts.js api.js dates.js outlook.js past.js plant.js events.js bid.js fleet.js token.js view.js signin.js tokens.js forms.js exports.js place.js setup.js settings.js dashboard.js report.js");

    private WebFiles() {}

    public static Optional<String> find(String name) {
        String library = UPLOT + (name.endsWith(".js") ? ".iife.min.js" : ".min.css");
        String resource =
                OURS.contains(name) ? "/dev/morrow/web/" + name : name.matches("uplot\\.(js|css)") ? library : null;
        if (resource == null) {
            return Optional.empty();
        }
        try (InputStream in = requireNonNull(WebFiles.class.getResourceAsStream(resource))) {
            return Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
