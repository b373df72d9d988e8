package dev.morrow.input.config;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.Bytes;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Times;
import dev.morrow.input.reader.Unit;
import dev.morrow.method.Inputs;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.neural.Design;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Satellite;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code plant.yaml}. */
public final class PlantYaml {
    private static final List<String> PLANT_KEYS = Spelling.words(
            "name latitude longitude timezone ac_limit_kw export_limit_kw horizon arrays power weather measured pull model group");
    private static final List<String> FILE_KEYS = List.of("file", "timezone", "label", "date_order", "decimal");
    private static final List<String> POWER_KEYS =
            fileKeysAnd("column", "unit", "default_unit", "kind", "curtailed", "where", "device");
    private static final List<String> WEATHER_KEYS =
            fileKeysAnd("columns", "extra", "source", "model", "models", "points");
    private static final List<String> MEASURED_KEYS = fileKeysAnd("columns", "source");
    private static final List<String> MODEL_KEYS =
            Spelling.words("method step seed trials hidden scaling mask_threshold history_days inputs issue_time");

    private static final int MOST_MODELS = 8;
    private static final int MOST_POINTS = 20;

    /** Any further, and the sun stands so differently that the weather there cannot be read as the plant's. */
    private static final double FURTHEST_POINT_DEGREES = 8;

    private PlantYaml() {}

    private static List<String> fileKeysAnd(String... more) {
        return Stream.concat(FILE_KEYS.stream(), Stream.of(more)).toList();
    }

    public static PlantSpec read(InputFile file) {
        // Text copied from a web page has no-break spaces, which YAML does not count as spaces.
        Section root = Section.parse(file.name(), Bytes.text(file).replace('\u00a0', ' '), PLANT_KEYS);
        Plant plant = PlantKeys.read(root);
        Section weather = root.section("weather", WEATHER_KEYS);
        Section measured = root.section("measured", MEASURED_KEYS);
        List<String> extra = weather.texts("extra").stream().distinct().toList();
        return new PlantSpec(
                plant,
                fileSection("power", root.section("power", POWER_KEYS), plant, extra),
                fileSection("weather", weather, plant, extra),
                fileSection(
                        "measured",
                        measured,
                        plant,
                        Stream.concat(extra.stream(), Stream.of(Weather.POA)).toList()),
                extra,
                openMeteo(weather, plant),
                settings(root.section("model", MODEL_KEYS), extra),
                root.has("pull") ? PullSpec.of(root.section("pull", PullSpec.KEYS)) : null,
                root.parsed("group", PlantYaml::group),
                satellite(measured, plant));
    }

    private static boolean satellite(Section measured, Plant plant) {
        boolean asked = isFetched(measured);
        if (asked && !Satellite.covers(plant.latitude(), plant.longitude())) {
            throw measured.error(
                    "source",
                    "Open-Meteo has no satellite data for this place",
                    "Remove this line, and use an irradiance sensor");
        }
        return asked;
    }

    private static boolean isFetched(Section section) {
        String source = section.has("source") ? section.text("source") : "files";
        if (!source.equals("open-meteo") && !source.equals("files")) {
            throw section.error(
                    "source",
                    "the source " + BadInputException.quote(source) + " is unknown",
                    "Use open-meteo or files");
        }
        return source.equals("open-meteo");
    }

    private static String group(String name) {
        if (!Plant.isName(name)) {
            throw new BadInputException(
                    "the group " + BadInputException.quote(name) + " cannot be used. Use up to 40 of a-z, 0-9 and -.");
        }
        return name;
    }

    private static PlantSpec.FileSection fileSection(String name, Section section, Plant plant, List<String> extra) {
        List<String> keys = Stream.of(Weather.STANDARD, List.of("direct", "issued"), extra)
                .flatMap(List::stream)
                .toList();
        Section columns = section.section("columns", keys);
        Map<String, String> names = new TreeMap<>();
        keys.stream().filter(columns::has).forEach(key -> names.put(key, columns.text(key)));
        if (section.has("curtailed")) {
            names.put("curtailed", section.text("curtailed"));
        }
        return new PlantSpec.FileSection(
                section.parsed("file", text -> text),
                new ReadOptions(
                        name,
                        requireNonNullElse(section.parsed("timezone", Times::zone), plant.timezone()),
                        section.texts("column"),
                        section.parsed("unit", Unit::parse),
                        section.choice("label", ReadOptions.Label.values()),
                        section.choice("kind", ReadOptions.Kind.values()),
                        section.choice("date_order", ReadOptions.DateOrder.values()),
                        section.choice("decimal", ReadOptions.Decimal.values()),
                        names,
                        section.texts("where"),
                        section.parsed("device", text -> text),
                        section.parsed("default_unit", Unit::parse)));
    }

    private static @Nullable OpenMeteoSpec openMeteo(Section weather, Plant plant) {
        if (!isFetched(weather)) {
            for (String key : List.of("models", "points")) {
                if (weather.has(key)) {
                    throw weather.error(
                            key,
                            key + " are those of Open-Meteo, which is not the source",
                            "Add `source: open-meteo`, or put other forecasts in the folder sources");
                }
            }
            return null;
        }
        if (weather.has("model") && weather.has("models")) {
            throw weather.error("models", "both model and models are given", "Keep models, with the best one first");
        }
        String key = weather.has("models") ? "models" : "model";
        List<String> models = weather.texts(key).stream().distinct().toList();
        if (models.size() > (key.equals("model") ? 1 : MOST_MODELS)
                || models.stream().anyMatch(name -> !name.matches("\\w+"))) {
            String what = key.equals("model") ? "one model's name" : "a list of up to " + MOST_MODELS + " models";
            String cause = BadInputException.quote(String.join(", ", models)) + " is not " + what;
            throw weather.error(key, cause, "Write several like `models: [icon_seamless, ecmwf_ifs025]`");
        }
        return new OpenMeteoSpec(
                models.isEmpty() ? null : models.get(0), models.stream().skip(1).toList(), points(weather, plant));
    }

    private static List<OpenMeteoSpec.Point> points(Section weather, Plant plant) {
        List<OpenMeteoSpec.Point> points = weather
                .numberPairs("points", -90, 90, -180, 180, "[[54.7, 25.3], [55.7, 21.1]], with latitude and longitude")
                .stream()
                .map(pair -> new OpenMeteoSpec.Point(pair[0], pair[1]))
                .filter(point -> !point.equals(new OpenMeteoSpec.Point(plant.latitude(), plant.longitude())))
                .distinct()
                .toList();
        if (points.size() > MOST_POINTS) {
            throw weather.error(
                    "points",
                    points.size() + " points are more than " + MOST_POINTS,
                    "Keep those where most of the modules are");
        }
        for (OpenMeteoSpec.Point point : points) {
            if (Math.abs(point.latitude() - plant.latitude()) > FURTHEST_POINT_DEGREES
                    || Math.abs(Math.IEEEremainder(point.longitude() - plant.longitude(), 360))
                            > FURTHEST_POINT_DEGREES) {
                throw weather.error(
                        "points",
                        "the point [" + Decimals.of(point.latitude()) + ", " + Decimals.of(point.longitude())
                                + "] is over " + Decimals.of(FURTHEST_POINT_DEGREES) + " degrees from the plant",
                        "Write the latitude first, or make a plant of its own for that region");
            }
        }
        return points;
    }

    private static Settings settings(Section model, List<String> extra) {
        Integer seed = model.optionalInteger("seed", 0, Integer.MAX_VALUE);
        return new Settings(
                model.parsed("method", name -> Methods.forecasting(name).name()),
                model.parsed("step", Step::parse),
                seed == null ? null : Long.valueOf(seed),
                model.optionalInteger("trials", 1, Settings.MOST_TRIALS),
                model.has("hidden") ? hidden(model) : null,
                model.choice("scaling", Scaling.values()),
                model.optionalNumber("mask_threshold", 0.1, 100_000),
                model.optionalInteger("history_days", 2, 100_000),
                model.has("inputs") ? inputs(model, extra) : null,
                model.parsed("issue_time", Times::timeOfDay));
    }

    private static List<Integer> hidden(Section model) {
        List<Integer> hidden = model.texts("hidden").stream()
                .map(text -> model.integer("hidden", text, 1, 200))
                .toList();
        if (hidden.isEmpty() || hidden.size() > 4 || !Design.isTrainable(hidden)) {
            throw model.error(
                    "hidden", "hidden is " + hidden, "Give 1 to 4 layers, such as [12, 5], with at most 5,000 weights");
        }
        return hidden;
    }

    private static List<String> inputs(Section model, List<String> extra) {
        List<String> known = Stream.of(Weather.STANDARD, Inputs.DERIVED, extra)
                .flatMap(List::stream)
                .toList();
        List<String> inputs = model.texts("inputs");
        for (String input : inputs.isEmpty() ? List.of("") : inputs) {
            if (!known.contains(input)) {
                throw model.error(
                        "inputs",
                        "the input " + BadInputException.quote(input) + " is unknown",
                        Spelling.advice(input, known));
            }
        }
        return inputs.stream().distinct().toList();
    }
}
