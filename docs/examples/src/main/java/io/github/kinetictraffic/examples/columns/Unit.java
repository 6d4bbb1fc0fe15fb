package io.github.kinetictraffic.examples.columns;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a heading says of its unit.
 *
 * @param metres the length in it, or 0 if there is none
 * @param seconds the time in it, or 0 if there is none
 * @param share 0.01 for a percentage, 1 for a fraction, and else 0
 */
public record Unit(double metres, double seconds, double share) {

    public static final double KILOMETRE = 1000;
    public static final double HOUR = 3600;
    public static final Unit UNKNOWN = new Unit(0, 0, 0);

    public static final double MILE = 1609.344;
    public static final double FOOT = 0.3048;
    private static final Map<String, Unit> WORDS = new HashMap<>();

    static {
        define("km kilometre kilometres kilometer kilometers vpk vpkm vpkpl vehkm", KILOMETRE, 0);
        define("mi mile miles vpm vpmi vpmpl", MILE, 0);
        define("m metre metres meter meters", 1, 0);
        define("ft feet", FOOT, 0);
        define("h hr hour hours hourly vph vphpl vehh pcph pcphpl", 0, HOUR);
        define("s sec second seconds vps", 0, 1);
        define("min mins minute minutes", 0, 60);
        define("day", 0, 24 * HOUR);
        define("kmh kph kmph kmhr", KILOMETRE, HOUR);
        define("mph", MILE, HOUR);
        define("mps ms", 1, 1);
        define("fps", FOOT, 1);
        for (String word : List.of("%", "pct", "percent", "percentage")) {
            WORDS.put(word, new Unit(0, 0, 0.01));
        }
        WORDS.put("fraction", new Unit(0, 0, 1));
        WORDS.put("frac", new Unit(0, 0, 1));
    }

    private static void define(String words, double metres, double seconds) {
        for (String word : words.split(" ", -1)) {
            WORDS.put(word, new Unit(metres, seconds, 0));
        }
    }

    /** Reads a unit such as km/h. */
    public static Unit of(String text) {
        return Heading.of(text).unit();
    }

    public boolean isSpeed() {
        return metres > 0 && seconds > 0;
    }

    static boolean isWord(String token) {
        return WORDS.containsKey(token);
    }

    /** Reads the units among some words. A number just before a unit multiplies it, as in "veh/5 min". */
    static Unit of(List<String> tokens) {
        Unit unit = UNKNOWN;
        double multiple = 1;
        for (String token : tokens) {
            Unit word = WORDS.getOrDefault(token, UNKNOWN);
            unit = new Unit(
                    word.metres > 0 ? word.metres * multiple : unit.metres,
                    word.seconds > 0 ? word.seconds * multiple : unit.seconds,
                    word.share > 0 ? word.share : unit.share);
            multiple = token.matches("[1-9]\\d{0,4}") ? Integer.parseInt(token) : 1;
        }
        return unit;
    }
}
