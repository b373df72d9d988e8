package dev.morrow.api;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Spelling;
import dev.morrow.report.WebFiles;
import dev.morrow.service.PlantSource;
import dev.morrow.store.Store;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;

/** Finds a request's route, checks its token, and turns every failure into a problem. */
public final class Api {
    private static final Logger LOG = Logger.getLogger(Api.class);
    private static final String PLANT = "/v1/plants/{plant}";

    private final Host host;
    private final List<Route> routes;

    /** What a route is given once the request has been let in. */
    record Call(Request request, Grant grant, List<String> names) {
        String plant() {
            return names.get(0);
        }
    }

    /** @param parameters the query parameters that it takes */
    record Route(
            String method,
            String template,
            List<String> parameters,
            Function<Call, Response> handler,
            Pattern pattern) {
        Route(String method, String template, List<String> parameters, Function<Call, Response> handler) {
            this(method, template, parameters, handler, Pattern.compile(template.replaceAll("\\{\\w+}", "([^/]+)")));
        }
    }

    public Api(Store store, PlantSource plants, Host host, Clock clock) {
        this.host = host;
        Queries queries = new Queries(store, plants, clock);
        Actions actions = new Actions(store, plants, host, clock);
        routes = List.of(
                new Route("GET", "/v1/plants", List.of("after"), queries::plants),
                new Route(
                        "GET",
                        PLANT + "/forecast",
                        List.of("from", "days", "step", "format", "quantiles", "kind"),
                        queries::forecast),
                new Route("GET", PLANT + "/scores", List.of(), queries::scores),
                new Route("GET", PLANT + "/model", List.of(), queries::model),
                new Route("GET", PLANT + "/runs", List.of(), queries::runs),
                new Route("POST", PLANT + "/runs", List.of(), actions::retrain),
                new Route("GET", PLANT + "/runs/{run}", List.of(), queries::run),
                new Route("POST", PLANT + "/uploads", List.of(), actions::upload));
    }

    List<Route> routes() {
        return routes;
    }

    public Response handle(Request request) {
        return guarded(request, () -> {
                    Response response =
                            page(request).orElseGet(() -> route(request).get());
                    return Optional.of(
                            response.status() == 200 && request.method().equals("GET")
                                    ? response.conditional(request)
                                    : response);
                })
                .orElseThrow();
    }

    /** The answer to a request that is refused whatever its body holds, so that the body need not be read. */
    public Optional<Response> refusal(Request head) {
        return guarded(head, () -> {
            if (page(head).isEmpty()) {
                route(head);
            }
            return Optional.empty();
        });
    }

    public static Response tooLarge() {
        return largeBody().response();
    }

    private static Problem largeBody() {
        return new Problem(
                413, "A body may have " + (Request.MOST_BODY_BYTES >> 20) + " MiB. Send it in parts, or gzip it.");
    }

    private static Optional<Response> guarded(Request request, Supplier<Optional<Response>> work) {
        try {
            return work.get();
        } catch (Problem problem) {
            return Optional.of(problem.response());
        } catch (BadInputException damaged) {
            LOG.warn(damaged.getMessage());
            return Optional.of(new Problem(500, damaged.getMessage()).response());
        } catch (RuntimeException failure) {
            LOG.errorf(failure, "%s %s failed", request.method(), BadInputException.quote(request.path()));
            return Optional.of(
                    new Problem(500, "Morrow could not answer. Try again; the server's log has the cause.").response());
        }
    }

    /** The dashboard's own files hold no data, and a browser must get them before it can send a token. */
    private static Optional<Response> page(Request request) {
        String name = request.path().equals("/") ? "index.html" : request.path().replaceFirst("^/", "");
        return WebFiles.find(request.method().equals("GET") ? name : "")
                .map(
                        text -> Response.of(
                                        200,
                                        name.endsWith(".js")
                                                ? "text/javascript"
                                                : name.endsWith(".css") ? "text/css" : "text/html",
                                        text)
                                .with(
                                        "content-security-policy",
                                        "default-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"));
    }

    /** Throws the problem with a request that is not let in. */
    private Supplier<Response> route(Request request) {
        String authorization = request.headers().getOrDefault("authorization", "");
        Grant grant = host.grant(
                        authorization.regionMatches(true, 0, "Bearer ", 0, 7)
                                ? authorization.substring(7).strip()
                                : "",
                        request)
                .orElseThrow(() -> new Problem(
                        401, "Send a valid token as `Authorization: Bearer TOKEN`. `morrow token create` makes one."));
        List<Route> here = routes.stream()
                .filter(route -> route.pattern.matcher(request.path()).matches())
                .toList();
        if (here.isEmpty()) {
            throw new Problem(404, "There is no such route. Start at /v1/plants.");
        }
        Optional<Route> found = here.stream()
                .filter(route -> route.method.equals(request.method()))
                .findFirst();
        if (found.isEmpty()) {
            String allowed = here.stream().map(Route::method).collect(Collectors.joining(", "));
            throw new Problem(405, "Use " + allowed + ".", Map.of("allow", allowed));
        }
        Call call = admit(found.get(), request, grant);
        return () -> found.get().handler.apply(call);
    }

    private static Call admit(Route route, Request request, Grant grant) {
        Matcher path = route.pattern.matcher(request.path());
        List<String> names = path.matches()
                ? IntStream.rangeClosed(1, path.groupCount())
                        .mapToObj(path::group)
                        .toList()
                : List.of();
        if (!names.isEmpty() && !Plant.isName(names.get(0))) {
            throw new Problem(404, "A plant's name has only a-z, 0-9 and -.");
        }
        if (!names.isEmpty() && !grant.covers(names.get(0))) {
            throw new Problem(403, "This token is for other plants.");
        }
        if (grant.readOnly() && !route.method.equals("GET")) {
            throw new Problem(403, "This token may only read.");
        }
        for (String parameter : request.query().keySet()) {
            if (!route.parameters.contains(parameter)) {
                throw new Problem(
                        400,
                        "The parameter " + BadInputException.quote(parameter) + " is unknown. "
                                + (route.parameters.isEmpty()
                                        ? "This route takes none"
                                        : Spelling.advice(parameter, route.parameters))
                                + ".");
            }
        }
        if (request.isTooLarge()) {
            throw largeBody();
        }
        return new Call(request, grant, names);
    }
}
