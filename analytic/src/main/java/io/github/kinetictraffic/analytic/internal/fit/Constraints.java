package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.HighestPeak;
import io.github.kinetictraffic.analytic.internal.spread.SpeedCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;

/** All that a curve must obey, whether the user or the rows demand it: a box, and some rules. */
final class Constraints {

    /** The γ of a typical road, whose jam density is 6.5 times the density of its transition. */
    static final double TYPICAL_GAMMA = 0.37;

    /** With this, a γ of half or twice the typical one costs 12% more. A stronger pull would cost more error in speed. */
    private static final double PULL_OF_TYPICAL_JAM = 0.5;

    /**
     * Rows whose flow has fallen to the lower of these fractions of its peak show where it ends, and the typical jam does not
     * pull at all. From the upper one on they say little, and it pulls fully.
     */
    private static final Range FLOW_LEFT = new Range(0.4, 0.6);

    /** With this, a free speed 5% above the light rows' doubles the cost. Their mean is good to about 1%. */
    private static final double PULL_OF_LIGHT_SPEED = 20;

    /**
     * The busy flow may need this much more density than the busy rows had, and so pass that much more slowly. More would
     * fit the mean speeds better, and slow the rush hour down.
     */
    private static final double DENSER = 1.05;

    /** A peak that no rows bear out is kept to the flow that this share of the rows reach. The rest may be noise. */
    private static final double HIGHEST_ROWS = 0.01;

    /** A flux that is this fraction under the capacity is clearly beside the peak, whatever the table's error. */
    private static final double BESIDE_THE_PEAK = 0.01;

    /** A held capacity is promised to 1e-9. A tenth of that is left for the rounding in the closure's own search for it. */
    private static final double HELD_TO = 9e-10;

    /** Any other firm rule counts as met within this, which is several times what the search's stiffness leaves. */
    private static final double MET = 2e-3;

    /** γ stays this fraction short of its limit. That covers a rule that is only just met, and the margin of a link's bound. */
    private static final double WAVE_MARGIN = 2 * MET;

    /** Gives the miss of a point, whose curve and table are at hand. */
    private interface Condition {
        Miss miss(Point point, SpeedCurve curve, SpeedTable table);
    }

    /** Stands for a rule that the box keeps. Its miss of 0 says that the rule has shaped the result. */
    private static final Condition IN_THE_BOX = (point, curve, table) -> new Miss(0, 0, 0, 0, 0);

    final Box box;
    final Traffic traffic;
    final Request request;
    private final Rows rows;
    private final EnumMap<Rule, Condition> rules = new EnumMap<>(Rule.class);

    /** States what a request demands of a fit to some rows, and what those rows show from the start. */
    Constraints(Request request, Rows rows, Bins distinct) {
        this.request = request;
        this.rows = rows;
        box = new Box(request.ranges(), rows);
        box.requireEnough(distinct);
        traffic = new Traffic(rows, distinct, box.range(Unknown.MAX_SPEED));
        double capacity = Double.POSITIVE_INFINITY;
        if (request.capacity() != null) {
            capacity = flowOf(request.capacity());
            rules.put(Rule.HELD_CAPACITY, capacityAbove(capacity));
        }
        if (!request.leastSquaresOnly()) {
            slowTheWaves();
            // Together, γ and ρmax place the peak. Rows from a queue alone say nothing of it.
            if ((box.isFree(Unknown.MAX_DENSITY) || box.isFree(Unknown.GAMMA)) && traffic.hasLightRows()) {
                carryFreeFlow(capacity);
                keepPeakAmongRows(capacity);
            }
            if (leavesFreeSpeedToLightRows()) {
                pullTowardsLightSpeed();
            }
        }
        if (!request.restricts(Unknown.MAX_DENSITY, Unknown.GAMMA)) {
            pullTowardsTypicalJam();
        }
    }

    /** Copies the rules of other constraints into a box. Only such a fresh copy is ever changed. */
    private Constraints(Constraints other, Box box) {
        this.box = box;
        traffic = other.traffic;
        request = other.request;
        rows = other.rows;
        rules.putAll(other.rules);
    }

    private double flowOf(Request.HeldCapacity held) {
        if (held.isPercentile()) {
            return Checks.positive("the flow at percentile " + held.value(), traffic.percentile(held.value()));
        }
        double flow = held.value() / rows.topDensity / rows.topSpeed;
        double median = traffic.percentile(50);
        if (flow < median * (1 - MET)) {
            throw Checks.refusal(
                    "the capacity",
                    held.value(),
                    "at least " + (float) inDataUnits(median) + ", since most rows carry that much; for a percentile"
                            + " of their flows, write 98%, or in Java call withCapacityAtPercentile");
        }
        return flow;
    }

    private double inDataUnits(double flow) {
        return flow * rows.topDensity * rows.topSpeed;
    }

    private static Condition capacityAbove(double flow) {
        return (point, curve, table) -> Miss.of(point, HighestPeak.of(curve, point.gamma()), flow);
    }

    /**
     * The user's ranges may leave no typical road with slow waves, as a cliff does. The rule would then bend the fit out of
     * shape, so it is dropped.
     */
    private void slowTheWaves() {
        Point typical = box.clamp(new Point(1, 2, 1, TYPICAL_GAMMA, Box.WIDEST_USUAL_SPREAD));
        if (typical.spread() > 0
                && SpeedTable.of(typical.jumps()).excessOfGamma(typical).value() < 0) {
            rules.put(
                    Rule.SLOW_WAVES,
                    (point, curve, table) -> table.excessOfGamma(point).plus(WAVE_MARGIN));
        }
    }

    /** Under a lower capacity or a lower free speed of the user's, the rule asks only for what those leave room for. */
    private void carryFreeFlow(double heldCapacity) {
        double flow = Math.min(traffic.busyFlow, heldCapacity * (1 - 2 * BESIDE_THE_PEAK));
        double density = DENSER * flow / busySpeed();
        if (flow > 0) {
            rules.put(
                    Rule.CARRIES_FREE_FLOW,
                    (point, curve, table) ->
                            Miss.of(point, demand(point, curve, density), flow).times(-1));
        }
    }

    /**
     * The flux must be past its peak at the densest row. If a held capacity needs a higher density than that at the speed of
     * the busy rows, it must be past its peak a little beyond that density.
     */
    private void keepPeakAmongRows(double heldCapacity) {
        double last = Math.max(1, DENSER * DENSER * heldCapacity / busySpeed());
        if (Double.isFinite(last)) {
            rules.put(
                    Rule.PEAK_AMONG_ROWS,
                    (point, curve, table) -> Miss.of(point, supply(point, curve, last), 1)
                            .minus(Miss.of(point, demand(point, curve, last), 1))
                            .plus(BESIDE_THE_PEAK));
        }
    }

    private void pullTowardsLightSpeed() {
        rules.put(
                Rule.LIGHT_SPEED,
                (point, curve, table) -> new Miss(Math.log(point.maxSpeed() / traffic.lightSpeed), 1, 0, 0, 0)
                        .times(PULL_OF_LIGHT_SPEED));
    }

    /** A γ on either side of the typical one breaks the rule, so the miss is given a positive sign. */
    private void pullTowardsTypicalJam() {
        double pull = PULL_OF_TYPICAL_JAM
                * (FLOW_LEFT.clamp(traffic.flowLeftAtTheEnd) - FLOW_LEFT.lower())
                / (FLOW_LEFT.upper() - FLOW_LEFT.lower());
        rules.put(Rule.TYPICAL_JAM, (point, curve, table) -> {
            double excess = Math.log(point.gamma() / TYPICAL_GAMMA);
            return new Miss(excess, 0, 0, 1, 0).times(Math.copySign(pull, excess));
        });
    }

    private double busySpeed() {
        return Math.min(
                traffic.busyFlow / traffic.busyDensity,
                box.range(Unknown.MAX_SPEED).upper());
    }

    private static HighestPeak demand(Point point, SpeedCurve curve, double density) {
        return HighestPeak.between(curve, point.gamma(), point.roomAt(density), Double.POSITIVE_INFINITY);
    }

    private static HighestPeak supply(Point point, SpeedCurve curve, double density) {
        return HighestPeak.between(curve, point.gamma(), 0, point.roomAt(density));
    }

    /** Returns these constraints with the capacity kept to the road's own flows, if one is higher and the rule applies. */
    Optional<Constraints> withPeakWithinFlows(double capacity) {
        double highest = traffic.flowExceededBy(HIGHEST_ROWS, row -> !rows.standsApart(row));
        // The busy flow must pass before the peak, so the peak needs some room above it.
        double limit = Math.max(highest, traffic.busyFlow * (1 + BESIDE_THE_PEAK));
        return carriesBusyFlow() && capacity > limit * (1 + MET)
                ? Optional.of(with(Rule.PEAK_WITHIN_FLOWS, capacityAbove(limit), box))
                : Optional.empty();
    }

    /** Returns these constraints with γ kept to that of real roads, if a point's is lower and the user leaves it free. */
    Optional<Constraints> withLeastGamma(Point point) {
        Range usual = new Range(Box.LEAST_USUAL_GAMMA, Double.POSITIVE_INFINITY);
        return point.gamma() < usual.lower() && has(Rule.TYPICAL_JAM) && !has(Rule.LEAST_GAMMA)
                ? Optional.of(with(Rule.LEAST_GAMMA, IN_THE_BOX, box.with(Unknown.GAMMA, usual)))
                : Optional.empty();
    }

    /** Does the same for σ. */
    Optional<Constraints> withWidestSpread(Point point) {
        Range usual = new Range(0, Box.WIDEST_USUAL_SPREAD);
        return point.spread() > usual.upper()
                        && has(Rule.TYPICAL_JAM)
                        && !request.restricts(Unknown.SPREAD)
                        && !has(Rule.WIDEST_SPREAD)
                ? Optional.of(with(Rule.WIDEST_SPREAD, IN_THE_BOX, box.with(Unknown.SPREAD, usual)))
                : Optional.empty();
    }

    private Constraints with(Rule rule, Condition condition, Box other) {
        Constraints more = new Constraints(this, other);
        more.rules.put(rule, condition);
        return more;
    }

    /** Returns these rules, with σ fixed. */
    Constraints withSpread(double spread) {
        return new Constraints(this, box.with(Unknown.SPREAD, new Range(spread, spread)));
    }

    /**
     * Returns these constraints without the last of some rules that could not all be met. A held capacity never gives way,
     * so if that is the only one, the fit is refused.
     */
    Constraints givingWay(List<Rule> unmet, double nearestCapacity) {
        Rule last = Collections.max(unmet);
        if (last == Rule.HELD_CAPACITY) {
            throw Checks.refusal(
                    "the capacity",
                    Objects.requireNonNull(request.capacity()),
                    "that of a curve " + (request.ranges().isEmpty() ? "for these data" : "with " + request.ranges())
                            + "; the nearest is " + inDataUnits(nearestCapacity));
        }
        Constraints fewer = new Constraints(this, box);
        fewer.rules.remove(last);
        return fewer;
    }

    boolean has(Rule rule) {
        return rules.containsKey(rule);
    }

    /** Returns whether there are light rows to show the free speed, and the user does not overrule them. */
    boolean leavesFreeSpeedToLightRows() {
        return traffic.hasLightRows() && !request.restricts(Unknown.MAX_SPEED);
    }

    /** Returns whether the rows, and not the user, set the least capacity. */
    boolean carriesBusyFlow() {
        return has(Rule.CARRIES_FREE_FLOW) && !has(Rule.HELD_CAPACITY);
    }

    /** Returns the miss of each rule that a point breaks. Only a held capacity can be missed on both sides. */
    Map<Rule, Miss> misses(Point point, SpeedCurve curve, SpeedTable table) {
        Map<Rule, Miss> misses = new EnumMap<>(Rule.class);
        rules.forEach((rule, condition) -> {
            Miss miss = condition.miss(point, curve, table);
            if (miss.value() > 0 || rule == Rule.HELD_CAPACITY) {
                misses.put(rule, miss);
            }
        });
        return misses;
    }

    /** Returns the firm rules that the exact curve of a point does not meet. */
    List<Rule> unmet(Point point) {
        return where(
                point,
                (rule, miss) ->
                        rule == Rule.HELD_CAPACITY ? !(Math.abs(miss) <= HELD_TO) : rule.isFirm && !(miss <= MET));
    }

    /** Returns the rules that press on a point, apart from the user's own. */
    List<Rule> pressingOn(Point point) {
        return where(point, (rule, miss) -> rule != Rule.HELD_CAPACITY && miss > (rule.isFirm ? -MET / 4 : 0));
    }

    private List<Rule> where(Point point, BiPredicate<Rule, Double> ofMiss) {
        SpeedCurve curve = SpreadCurve.exact(point.jumps(), point.spread());
        SpeedTable table = SpeedTable.of(point.jumps());
        return rules.entrySet().stream()
                .filter(rule -> ofMiss.test(
                        rule.getKey(), rule.getValue().miss(point, curve, table).value()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
