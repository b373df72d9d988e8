package dev.morrow.method;

import dev.morrow.plant.Column;
import java.util.List;

/**
 * A network whose inputs may include the day of the year. One that has learned only from the end of a year would find New Year's
 * Day far outside all that it knows, so for such a one the days count on beyond 365.
 */
public record CalendarMember(Member member, List<String> inputs) implements EnsembleMember {
    private static final double YEAR_DAYS = 365;

    public static List<CalendarMember> all(List<Member> members, List<String> inputs) {
        return members.stream()
                .map(member -> new CalendarMember(member, inputs))
                .toList();
    }

    /** The columns of those inputs, as this network is to see them. */
    public double[][] seen(double[][] columns) {
        double[][] seen = columns.clone();
        int input = inputs.indexOf(Inputs.DAY_OF_YEAR);
        if (input >= 0) {
            double centre = member.regressor().centre(input);
            seen[input] = Column.map(columns[input], day -> centre - day > YEAR_DAYS / 2 ? day + YEAR_DAYS : day);
        }
        return seen;
    }

    @Override
    public double[] predict(double[][] columns, int[] rows) {
        return member.predict(seen(columns), rows);
    }

    @Override
    public int[] heldOutDays() {
        return member.heldOutDays();
    }
}
