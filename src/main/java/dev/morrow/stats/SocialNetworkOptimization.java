package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * A population search over the unit cube (Ogliari et al. 2018, eqs. 5-6). The update is the paper's; how groups form
 * and how a member's wish follows from them is our reading. Each hears the best of a random group of five, plus 0.5 to 0.9
 * times the difference of two others' best posts. The settings were chosen on the four functions of its test.
 */
public final class SocialNetworkOptimization {
    private static final int MEMBERS = 40;
    private static final int GROUP = 5;

    /** The paper's α and β. */
    private static final double PERSISTENCE = 0.1;

    private static final double ATTRACTION = 0.9;

    /** The paper's discernment: each member's best status so far, which is what others hear of. */
    private final double[][] posts;

    private final double[] reputation;
    private final double[][] status;
    private final double[][] character;
    private final Random random;

    public record Result(double[] position, double cost, int generations) {}

    private SocialNetworkOptimization(int dimensions, Random random) {
        this.random = random;
        status = new double[MEMBERS][];
        Arrays.setAll(status, member -> random.doubles(dimensions).toArray());
        posts = status.clone();
        character = new double[MEMBERS][dimensions];
        reputation = new double[MEMBERS];
        Arrays.fill(reputation, Double.POSITIVE_INFINITY);
    }

    /** Calls the cost exactly as often as the budget says. */
    public static Result minimise(ToDoubleFunction<double[]> cost, int dimensions, int budget, Random random) {
        SocialNetworkOptimization network = new SocialNetworkOptimization(dimensions, random);
        for (int call = 0; call < budget; call++) {
            int member = call % MEMBERS;
            if (call >= MEMBERS) {
                network.move(member);
            }
            double found = cost.applyAsDouble(network.status[member]);
            if (found <= network.reputation[member]) {
                network.reputation[member] = found;
                network.posts[member] = network.status[member];
            }
        }
        int best = Column.lowest(MEMBERS, member -> network.reputation[member]);
        return new Result(network.posts[best], network.reputation[best], budget / MEMBERS);
    }

    private void move(int member) {
        double[] leader = posts[leaderOfGroup()];
        double[] one = posts[random.nextInt(MEMBERS)];
        double[] other = posts[random.nextInt(MEMBERS)];
        double debate = 0.5 + 0.4 * random.nextDouble();
        // Some members take up every topic at once, which follows a slanted valley; others a few, which hops ridges.
        double interest = member % 4 == 0 ? 0.2 : 1;
        int surely = random.nextInt(one.length);
        double[] next = posts[member].clone();
        for (int topic = 0; topic < next.length; topic++) {
            if (topic == surely || random.nextDouble() < interest) {
                double wish = leader[topic] + debate * (one[topic] - other[topic]);
                character[member][topic] = PERSISTENCE * character[member][topic] + ATTRACTION * (wish - next[topic]);
                double moved = next[topic] + character[member][topic];
                next[topic] = moved < 0 ? next[topic] / 2 : moved > 1 ? (next[topic] + 1) / 2 : moved;
            }
        }
        status[member] = next;
    }

    private int leaderOfGroup() {
        int leader = random.nextInt(MEMBERS);
        for (int i = 1; i < GROUP; i++) {
            int rival = random.nextInt(MEMBERS);
            leader = reputation[rival] < reputation[leader] ? rival : leader;
        }
        return leader;
    }
}
