package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Numeral;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a header, understood.
 *
 * @param text the cell as written
 * @param quantity what it names, if it is a known name
 * @param rank of several columns for one quantity, those of the lowest rank are meant
 * @param unit its unit, as far as it is known
 * @param tally what its words say of a flow
 * @param layout the known layout that gave the unit, if the cell itself did not
 */
public record Heading(
        String text,
        @Nullable Quantity quantity,
        int rank,
        Unit unit,
        Tally tally,
        @Nullable String layout) {
    /** Whether a flow is a count of vehicles, rather than a rate. */
    public enum Tally {
        OPEN,
        LIKELY,
        CERTAIN
    }

    // The rules of a known layout come before all of these.
    private static final int BY_WORD = 100;
    private static final int BY_SYMBOL = 102;

    /** One lane or one class of vehicles, which loses to the total. */
    private static final int PART = 104;

    private static final Pattern NOT_IN_KEY = Pattern.compile("[^\\p{L}\\d%]+");
    private static final Set<String> NO_DATA = Set.of("NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL", "None");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[{].*");
    private static final Pattern LAST_BRACKETS = Pattern.compile("[(\\[][^(\\[]*$");

    /** Marks a speed that is not the mean. Its number is no multiple of the unit. */
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)(?<![a-z\\d])(?:[vp]_?(?:15|50|[7-9]\\d)|85|\\d\\d ?(?=th|%|pct))(?!\\d| ?min)|percentil|perzentil|quantil|[(\\[](?:limit|std|stdev|sd)[)\\]]");

    /** Marks a lowest or a highest value. After a number, a slash, "per" or a word for vehicles, "min" is a minute. */
    private static final Pattern EXTREME = Pattern.compile(
            "(?i)(?<![a-z])(?:max|m(?:ax|in)im(?:um|al)|lowest|highest|(?<!(?:\\d|/|per|pro|pcu|vehs?|vehicles|cars)[ _.-]?|\\d ?[(\\[])min)(?![a-z^⁻]|-1)");

    /** Marks a unit of area, as in the density of a crowd. */
    private static final Pattern AREA =
            Pattern.compile("(?i)(?<![a-z])(?:(?:k?m|ft|mi)(?:\\^|\\*\\*)?[-⁻]?[2²](?!\\d)|sq(?:uare|m|ft)?(?![a-z]))");

    /** Marks a unit that is per something other than a lane. */
    private static final Pattern PER_LENGTH = Pattern.compile("(?i)[(\\[].*/ *(?!lane|ln)\\p{L}");

    private static final Pattern GLUED = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?i)(?<=^avg|^mean|^total|^vehicle)");
    private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d+|%");

    /** A number that a bracket or a slash parts from the next word, as in "SPEED(10) [km/h]". */
    private static final Pattern LOOSE_NUMBER = Pattern.compile("(?i)\\d++(?![ _-]*(?:\\p{L}|[(\\[]min))");

    /** In "lane 2 mph" the number is no multiple of the unit. */
    private static final Pattern LANE_NUMBER = Pattern.compile("(?i)(?<![a-z])(lane|ln)[ _]*\\d+");

    /** A quick test that spares the full reading for numbers and for the usual marks of missing data. */
    static boolean mayName(String cell) {
        String text = Cells.trim(cell);
        return text.length() < 200
                && text.chars().anyMatch(Character::isLetter)
                && !NO_DATA.contains(text)
                && !Numeral.of(text).isNumber();
    }

    static Heading of(String cell) {
        String text = Cells.trim(cell).replaceAll("\\s+", " ");
        Heading plain = read(text, text);
        return plain.quantity != null ? plain : read(text, GLUED.matcher(text).replaceAll(" "));
    }

    private static Heading read(String text, String spaced) {
        List<String> name = tokens(BRACKETS.matcher(spaced).replaceAll(""));
        List<String> all = tokens(
                LOOSE_NUMBER.matcher(STATISTIC.matcher(spaced).replaceAll(" ")).replaceAll(" 0 "));
        Unit unit = Unit.of(all);
        Quantity found = null;
        int rank = BY_SYMBOL;
        for (Quantity quantity : Quantity.values()) {
            // "Avg mph" is a speed by its unit alone.
            boolean named = name.stream().anyMatch(quantity::hasName)
                    || (quantity == Quantity.SPEED && unit.isSpeed() && has("average", name));
            if (named && quantity.suits(unit) && name.stream().allMatch(token -> fits(token, quantity))) {
                found = quantity;
                rank = name.stream().anyMatch(quantity::hasWord) ? BY_WORD : BY_SYMBOL;
            }
        }
        if (isPart(name) || LANE_NUMBER.matcher(spaced).find()) {
            rank += PART - BY_WORD;
        }
        // Under a merged heading, the total or the mean wins over its neighbours.
        Matcher below = BRACKETS.matcher(spaced);
        rank -= below.find() && isWhole(below.group()) ? 1 : 0;
        boolean extreme = found != null && extremes(spaced).find();
        unit = extreme ? of(extremes(spaced).replaceAll(" ")).unit : unit;
        found = extreme || (found == Quantity.SPEED && STATISTIC.matcher(spaced).find()) ? null : found;
        Tally tally = has("count", all) ? Tally.CERTAIN : has("likely count", all) ? Tally.LIKELY : Tally.OPEN;
        return new Heading(text, found, rank, unit, tally, null);
    }

    private static Matcher extremes(String text) {
        return EXTREME.matcher(LANE_NUMBER.matcher(text).replaceAll(" "));
    }

    static boolean isWhole(String cell) {
        List<String> words = tokens(cell);
        return has("whole", words) || has("average", words);
    }

    public boolean isTotal() {
        return has("whole", tokens(GLUED.matcher(text).replaceAll(" ")));
    }

    /** Returns whether it names a percentile of speed or the like. */
    boolean isStatistic() {
        String spaced = GLUED.matcher(text).replaceAll(" ");
        return (STATISTIC.matcher(text).find() || extremes(spaced).find())
                && (unit.isSpeed() || tokens(text + " " + spaced).stream().anyMatch(Quantity.SPEED::hasName));
    }

    /** Returns whether it states what a density is per, and that is no length that we know. */
    public boolean hasUnknownLength() {
        return AREA.matcher(text).find()
                || (unit.metres() == 0 && PER_LENGTH.matcher(text).find());
    }

    /** Returns it as a message quotes it, given its column. */
    String name(int column) {
        return text.isEmpty() ? Integer.toString(column + 1) : Messages.quote(text);
    }

    /** Returns the text with all its brackets, without the last, and without any. */
    private Stream<String> forms() {
        return Stream.of(
                text,
                LAST_BRACKETS.matcher(text).replaceAll(""),
                BRACKETS.matcher(text).replaceAll(""));
    }

    private static boolean has(String kind, List<String> tokens) {
        return tokens.stream().anyMatch(token -> KnownHeadings.isWord(kind, token));
    }

    /** A number that multiplies no unit tells lanes or classes apart. */
    private static boolean isPart(List<String> name) {
        return has("part", name)
                || IntStream.range(0, name.size())
                        .anyMatch(i -> Character.isDigit(name.get(i).charAt(0))
                                && (i + 1 == name.size() || !Unit.takesNumber(name.get(i + 1))));
    }

    /** Any other word makes it another thing: "speed limit" is no speed. */
    private static boolean fits(String token, Quantity quantity) {
        return quantity.hasName(token)
                || Stream.of("average", "filler", "part").anyMatch(kind -> KnownHeadings.isWord(kind, token))
                || Unit.isWord(token)
                || Character.isDigit(token.charAt(0));
    }

    /** Returns whether a pattern of {@link KnownHeadings} matches, with or without what stands in brackets. */
    boolean matches(Pattern pattern) {
        return forms().anyMatch(form -> pattern.matcher(
                        NOT_IN_KEY.matcher(form.toLowerCase(Locale.ROOT)).replaceAll(""))
                .matches());
    }

    /** Returns this heading as a known layout means it. A unit of its own stays. */
    Heading in(KnownHeadings.KnownLayout known) {
        for (int rule = 0; rule < known.rules().size(); rule++) {
            if (matches(known.rules().get(rule).heading())) {
                Heading meant = of(known.rules().get(rule).meaning());
                if (meant.quantity != null && !meant.quantity.suits(unit)) {
                    break;
                }
                boolean stated = meant.quantity == Quantity.SPEED
                        ? unit.isSpeed()
                        : quantity != null && !unit.equals(Unit.UNKNOWN);
                String source = stated ? null : known.name();
                return new Heading(text, meant.quantity, rule, stated ? unit : meant.unit, meant.tally, source);
            }
        }
        return this;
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
        return forms().anyMatch(form -> form.strip().equalsIgnoreCase(name.strip()));
    }
}
