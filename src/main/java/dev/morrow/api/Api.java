package dev.morrow.api;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.morrow.api.Route.Access;
import dev.morrow.plant.BadInputException;
import dev.morrow.report.WebFiles;
import dev.morrow.service.PlantCatalog;
import dev.morrow.store.Store;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Finds a request's route, checks its token, and turns every failure into a problem. */
public final class Api {
    private static final Logger LOG = Logger.getLogger(Api.class);
    public static final String TOKENS = "/v1/tokens";
    private static final String PLANT = "/v1/plants/{plant}";

    private static final String SITES = "/solcast/rooftop_sites";

    private final Host host;
    private final PlantCatalog plants;
    private final String storeRoot;
    private final List<Route> routes;

    /** What a route is given once the request has been let in. */
    record Call(Request request, Grant grant, List<String> names) {
        String plant() {
            return names.get(0);
        }
    }

    public Api(Store store, PlantCatalog plants, Host host, Clock clock) {
        this.host = host;
        this.plants = plants;
        Queries queries = new Queries(store, plants, clock);
        FleetRoutes fleet = new FleetRoutes(store, plants, clock);
        storeRoot = store.locate("");
        Actions actions = new Actions(store, plants, host, clock);
        ReadingRoutes readings = new ReadingRoutes(store, plants, host, clock);
        HomeEnergyRoutes home = new HomeEnergyRoutes(store, plants, queries, clock);
        MarketRoutes market = new MarketRoutes(store, plants, queries, fleet, clock);
        EventRoutes events = new EventRoutes(store, plants, host, clock);
        LossRoutes losses = new LossRoutes(store, plants, fleet, clock);
        SetupRoutes setup = new SetupRoutes(store, plants, host, clock);
        FileRoutes files = new FileRoutes(store, plants, clock);
        TokenRoutes tokens = new TokenRoutes(new Tokens(store), clock);
        List<String> key = List.of(Route.KEY_PARAMETER);

        List<String> shape = List.of("from", "days", "step", "format", "quantiles", "explain", "kind", "power");
        List<String> scored = List.of("from", "to", "step");
        List<String> bid = List.of("from", "to", "step", "quantile", "short_cost", "long_cost", "fallback");
        List<String> energy = List.of("from", "to", "quantiles", "power");
        List<String> span = List.of("from", "to", "format");
        routes = List.of(
                get("/v1/plants", List.of("after", "limit", "name"), fleet::plants),
                new Route("POST", "/v1/plants", Access.WRITE, List.of(), setup::create),
                get(PLANT, List.of(), setup::get),
                new Route("PUT", PLANT, Access.WRITE, List.of(), setup::update),
                new Route("DELETE", PLANT, Access.WRITE, List.of(), setup::remove),
                get(PLANT + "/files", List.of(), files::list),
                new Route("PUT", PLANT + "/files/{file}", Access.WRITE, List.of(), files::put).takingFiles(),
                new Route("DELETE", PLANT + "/files/{file}", Access.WRITE, List.of(), files::remove),
                new Route("GET", "/v1/places", Access.WRITE, List.of("name"), setup::places),
                new Route("POST", "/v1/previews", Access.WRITE, List.of(), setup::preview).takingFiles(),
                new Route("GET", TOKENS, Access.ADMINISTER, List.of(), tokens::list),
                new Route("POST", TOKENS, Access.ADMINISTER, List.of(), tokens::create),
                new Route("DELETE", TOKENS + "/{name}", Access.ADMINISTER, List.of(), tokens::revoke),
                get("/v1/portfolio/forecast", with(shape, "group"), fleet::total),
                get("/v1/portfolio/energy", with(energy, "group"), fleet::energy),
                get("/v1/portfolio/schedule", with(with(bid, "format"), "group"), market::totalSchedule),
                get("/v1/portfolio/settlement", with(bid, "group"), market::totalSettlement),
                get("/v1/portfolio/scores", with(scored, "group"), market::totalScores),
                get("/v1/portfolio/losses", with(span, "group"), losses::total),
                get("/metrics", List.of(), fleet::metrics),
                get(PLANT + "/forecast", shape, queries::forecast),
                get(PLANT + "/energy", energy, queries::energy),
                get(PLANT + "/schedule", with(bid, "format"), market::plantSchedule),
                get(PLANT + "/settlement", bid, market::plantSettlement),
                get(PLANT + "/scores", scored, market::plantScores),
                get(PLANT + "/losses", span, losses::plant),
                get(PLANT + "/events", List.of("format"), events::list),
                new Route("POST", PLANT + "/events", Access.WRITE, List.of(), events::declare),
                new Route("DELETE", PLANT + "/events/{id}", Access.WRITE, List.of(), events::withdraw),
                get(PLANT + "/model", List.of(), queries::model),
                get(PLANT + "/days", span, readings::days),
                get(PLANT + "/readings", span, readings::get),
                new Route("POST", PLANT + "/readings", Access.SEND, List.of(), readings::post),
                new Route(
                        "DELETE", PLANT + "/readings", Access.WRITE, List.of("from", "to", "device"), readings::delete),
                get(PLANT + "/runs", List.of(), queries::runs),
                new Route("POST", PLANT + "/runs", Access.WRITE, List.of(), actions::retrain),
                get(PLANT + "/runs/{run}", List.of(), queries::run),
                new Route("POST", PLANT + "/uploads", Access.WRITE, List.of(), actions::upload),
                get(SITES, key, home::sites),
                get(SITES + "/{plant}/forecasts", with(key, "hours"), home::forecasts),
                get(SITES + "/{plant}/estimated_actuals", with(key, "hours"), home::estimatedActuals),
                get("/batcontrol/{plant}", key, home::batcontrol));
    }

    private static Route get(String path, List<String> parameters, Function<Call, Response> handler) {
        Access access = parameters.contains(Route.KEY_PARAMETER) ? Access.READ_WITH_KEY_IN_URL : Access.READ;
        return new Route("GET", path, access, parameters, handler);
    }

    private static List<String> with(List<String> parameters, String more) {
        return Stream.concat(parameters.stream(), Stream.of(more)).toList();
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

    /** Of the body of a request that is let in. */
    public int mostBodyBytes(Request head) {
        return routesAt(head).stream().mapToInt(Route::mostBodyBytes).max().orElse(Request.MOST_BODY_BYTES);
    }

    public static Response tooLarge(int mostBytes) {
        return Problem.tooLarge(mostBytes).response();
    }

    public static Response unreadable() {
        return new Problem(400, "This is no HTTP request, or its address or its headers are too long.").response();
    }

    private List<Route> routesAt(Request request) {
        return routes.stream()
                .filter(route -> route.pattern().matcher(request.path()).matches())
                .toList();
    }

    private Optional<Response> guarded(Request request, Supplier<Optional<Response>> work) {
        try {
            return work.get();
        } catch (Problem problem) {
            return Optional.of(problem.response());
        } catch (BadInputException damaged) {
            LOG.warn(damaged.getMessage());
            return Optional.of(new Problem(500, damaged.getMessage()).response());
        } catch (RuntimeException failure) {
            Optional<String> ailment = failure instanceof UncheckedIOException ? host.ailment() : Optional.empty();
            if (ailment.isPresent()) {
                LOG.warn(failure.getMessage());
                return Optional.of(new Problem(
                                500,
                                "Morrow could not answer, since " + ailment.get()
                                        + ". Try again later; the server's log has the cause.")
                        .response());
            }
            // The path alone, since a query may hold a token.
            LOG.errorf(failure, "%s %s failed", request.method(), BadInputException.quote(request.path()));
            return Optional.of(
                    new Problem(500, "Morrow could not answer. Try again; the server's log has the cause.").response());
        }
    }

    /** The health check and the dashboard's own files hold no data, and are asked for without a token. */
    private Optional<Response> page(Request request) {
        if (request.path().equals("/healthz") && request.method().equals("GET")) {
            return Optional.of(host.ailment()
                    .map(why -> Response.of(503, "text/plain", why + "\n"))
                    .orElse(Response.of(200, "text/plain", "ok\n")));
        }
        String name =
                request.path().equals("/") ? WebFiles.PAGE : request.path().replaceFirst("^/", "");
        String type = name.endsWith(".js") ? "text/javascript" : name.endsWith(".css") ? "text/css" : "text/html";
        String policy =
                "default-src 'self'; img-src data:; frame-ancestors 'self'; base-uri 'none'; form-action 'none'";
        return WebFiles.find(request.method().equals("GET") ? name : "")
                .map(text -> Response.of(200, type, text).with("content-security-policy", policy))
                .map(file ->
                        WebFiles.version(file.body()).equals(request.query().get("v"))
                                ? file.with("cache-control", "public, max-age=31536000, immutable")
                                : file);
    }

    /** Throws the problem with a request that is not let in. */
    private Supplier<Response> route(Request request) {
        List<Route> here = routesAt(request);
        Grant grant = grant(request, here.stream().anyMatch(route -> route.access() == Access.READ_WITH_KEY_IN_URL));
        if (here.isEmpty()) {
            throw new Problem(404, "There is no such route. Start at /v1/plants.");
        }
        String allowed = here.stream().map(Route::method).collect(Collectors.joining(", "));
        Route found = here.stream()
                .filter(route -> route.method().equals(request.method()))
                .findFirst()
                .orElseThrow(() -> new Problem(405, "Use " + allowed + ".", Map.of("allow", allowed)));
        Call call = found.admit(request, grant);
        return () -> {
            Response response = guarded(
                            request, () -> Optional.of(found.handler().apply(call)))
                    .orElseThrow();
            return grant.seesInternals()
                    ? response
                    : new Response(response.status(), response.headers(), withoutRoots(response.body()));
        };
    }

    /** Messages name files in full, which would tell a reader the bucket, or the server's folders. */
    private String withoutRoots(String body) {
        String roots = Stream.concat(Stream.of(storeRoot), plants.roots().stream())
                .filter(root -> root.length() > 1)
                .flatMap(root -> Stream.of(
                        root, new String(JsonStringEncoder.getInstance().quoteAsString(root))))
                .filter(body::contains)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return roots.isEmpty() ? body : body.replaceAll("(?:(?<![\\w/.-])|(?<=\\\\n))(?:" + roots + ")", "");
    }

    private Grant grant(Request request, boolean takesKeyInUrl) {
        String bearer = request.bearer();
        String key = request.query().getOrDefault(Route.KEY_PARAMETER, "");
        // These clients always send some key. What is no token at all counts as none, which is enough for an open
        // server.
        boolean inUrl = takesKeyInUrl && bearer.isEmpty() && key.startsWith(Tokens.PREFIX);
        String how = takesKeyInUrl ? "`?api_key=TOKEN`" : "`Authorization: Bearer TOKEN`";
        String advice = "Send a valid token as " + how + ". The dashboard or `morrow token create` makes one.";
        Grant grant = host.grant(inUrl ? key : bearer, request).orElseThrow(() -> new Problem(401, advice));
        if (inUrl && !grant.readOnly()) {
            throw new Problem(
                    403, "A token in a URL must be read-only. Make one with `morrow token create NAME --read-only`.");
        }
        return grant;
    }
}
