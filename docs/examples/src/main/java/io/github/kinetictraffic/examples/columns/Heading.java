package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Dialect;
import io.github.kinetictraffic.examples.table.Numeral;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a header, understood.
 *
 * @param text the cell as written
 * @param quantity what it names, if it is a usual name
 * @param spelledOut whether by a word, rather than by a symbol such as k
 * @param unit the unit that it states
 * @param count whether it speaks of a count rather than a rate
 */
public record Heading(String text, @Nullable Quantity quantity, boolean spelledOut, Unit unit, boolean count) {

    private static final Set<String> FILLERS = Set.of(
            "veh",
            "vehs",
            "vehicle",
            "vehicles",
            "car",
            "cars",
            "pcu",
            "pce",
            "pc",
            "kfz",
            "per",
            "in",
            "lane",
            "ln",
            "rate",
            "space",
            "time");

    private static final Set<String> NO_DATA = Set.of("NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL", "None");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[{].*");
    private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d+|%");

    /** In "lane 2 mph" the number is no multiple of the unit. */
    private static final Pattern LANE_NUMBER = Pattern.compile("(?<![a-z])(lane|ln)[ _]*\\d+");

    /** A quick test that spares the full reading for numbers and for the usual marks of missing data. */
    public static boolean mayName(String cell) {
        String text = Cells.trim(cell);
        return text.length() < 200
                && text.chars().anyMatch(Character::isLetter)
                && !NO_DATA.contains(text)
                && !Numeral.of(text).isNumber();
    }

    static Heading of(String cell) {
        String text = Cells.trim(cell).replaceAll("\\s+", " ");
        Heading plain = read(text, text);
        return plain.quantity != null ? plain : read(text, text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "));
    }

    private static Heading read(String text, String spaced) {
        List<String> name = tokens(BRACKETS.matcher(spaced).replaceAll(""));
        List<String> all = tokens(spaced);
        Quantity found = null;
        boolean spelledOut = false;
        for (Quantity quantity : Quantity.values()) {
            boolean named = name.stream().anyMatch(quantity::hasName);
            if (named && name.stream().allMatch(token -> fits(token, quantity))) {
                found = quantity;
                spelledOut = name.stream().anyMatch(quantity::hasWord);
            }
        }
        return new Heading(text, found, spelledOut, Unit.of(all), all.contains("count") || all.contains("counts"));
    }

    /** Any other word makes it another thing: "speed limit" is no speed. */
    private static boolean fits(String token, Quantity quantity) {
        return quantity.hasName(token)
                || Dialect.QUALIFIERS.contains(token)
                || FILLERS.contains(token)
                || Unit.isWord(token)
                || Character.isDigit(token.charAt(0));
    }

    private static List<String> tokens(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return TOKEN.matcher(LANE_NUMBER.matcher(plain).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** Returns whether the user means this heading, with or without its bracketed unit. */
    boolean isCalled(String name) {
        String wanted = name.strip();
        return text.equalsIgnoreCase(wanted)
                || BRACKETS.matcher(text).replaceAll("").strip().equalsIgnoreCase(wanted);
    }
}
