package dev.morrow.method.catalog;

import dev.morrow.method.Method;
import dev.morrow.method.doeweek.DoeWeek;
import dev.morrow.method.persistence.Persistence;
import dev.morrow.method.phann.Phann;
import dev.morrow.method.phann.Selective;
import dev.morrow.method.physical.Mixed;
import dev.morrow.method.physical.Physical;
import dev.morrow.method.reconfigurable.Reconfigurable;
import dev.morrow.method.standard.Standard;
import dev.morrow.plant.BadInputException;
import dev.morrow.study.Study;
import java.util.List;

/** Every method, by name. */
public final class Methods {
    private static final List<Method<?, ?>> ALL = List.of(
            new Standard(),
            new Persistence(),
            new Phann(),
            new Selective(),
            new Physical(),
            new Mixed(),
            new Reconfigurable(),
            new DoeWeek());

    private Methods() {}

    /** Of those that forecast. */
    public static List<String> names() {
        return ALL.stream().map(Method::name).toList();
    }

    /** A method or a study. */
    public static Method<?, ?> named(String name) {
        return Study.all().stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElseGet(() -> forecasting(name));
    }

    public static Method<?, ?> forecasting(String name) {
        for (Method<?, ?> method : ALL) {
            if (method.name().equals(name)) {
                return method;
            }
        }
        throw new BadInputException("there is no method " + BadInputException.quote(name) + ". Use one of: "
                + String.join(", ", names()) + ".");
    }
}
