FeatureScript 2909;
import(path : "onshape/std/common.fs", version : "2909.0");

// Finds the most compact two-stage gearbox for a ratio. It shows types, overloads, units and lambdas.

/** A spur gear. Its `module` is the pitch diameter for each tooth. */
export type Gear typecheck canBeGear;

export predicate canBeGear(value)
{
    value is map;
    isPositiveInteger(value.teeth);
    isLength(value.module);
}

const FEWEST_TEETH = 14;
const MOST_TEETH = 90;

function gear(teeth is number, module is ValueWithUnits) returns Gear
precondition teeth >= FEWEST_TEETH;
{
    return { "teeth" : teeth, "module" : module } as Gear;
}

/** The ratio of a driven gear to its driver. */
export operator/(driven is Gear, driver is Gear) returns number
precondition driven.module == driver.module;
{
    return driven.teeth / driver.teeth;
}

/** Exported, so that `println` finds it. */
export function toString(value is Gear) returns string
{
    return value.teeth ~ " teeth of module " ~ inMillimeters(value.module);
}

function inMillimeters(distance is ValueWithUnits) returns string
{
    return roundToPrecision(distance / millimeter, 2) ~ " mm";
}

function stage(driver is Gear, driven is Gear)
{
    const span = (driver.teeth + driven.teeth) * driver.module / 2;
    return { "driver" : driver, "driven" : driven, "ratio" : driven / driver, "span" : span };
}

/** Every pair of gears that reduces speed, by its ratio in millionths. Of equal ratios the smallest pair stays. */
function stagesOf(module is ValueWithUnits) returns map
{
    var byRatio = {};
    for (var small in range(FEWEST_TEETH, MOST_TEETH - 1))
    {
        for (var large in range(small + 1, MOST_TEETH))
            byRatio[round(1e6 * large / small)] ??= stage(gear(small, module), gear(large, module));
    }
    return byRatio;
}

function main()
{
    const wanted = 12;
    // The slow stage carries more torque, so it gets larger teeth.
    const slowStages = stagesOf(1.5 * millimeter);
    var gearboxes = [];
    for (var _, fast in stagesOf(1 * millimeter))
    {
        const slow = slowStages[round(1e6 * wanted / fast.ratio)];
        if (slow != undefined)
            gearboxes = append(gearboxes, [fast, slow]);
    }

    const spans = gearboxes->mapArray(stages => stages[0].span + stages[1].span);
    const best = gearboxes[argMin(spans)];
    println(size(gearboxes) ~ " gearboxes fit. The shortest spans " ~ inMillimeters(min(spans)) ~ ":");
    for (var index, each in best)
        println("  stage " ~ index + 1 ~ ": " ~ toString(each.driver) ~ " drives " ~ each.driven.teeth ~ " teeth");
    println("overall ratio " ~ roundToPrecision(best[0].ratio * best[1].ratio, 4));
}
