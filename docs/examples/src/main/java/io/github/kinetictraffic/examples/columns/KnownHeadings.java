package io.github.kinetictraffic.examples.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The contents of headings.txt. */
final class KnownHeadings {
    /** What a heading that matches a pattern stands for. */
    record Rule(Pattern heading, String meaning) {}

    /** The export of one agency or program. */
    record KnownLayout(String name, List<List<Pattern>> signatures, List<Rule> rules) {
        boolean fits(List<Heading> headings) {
            return signatures.stream()
                    .anyMatch(all -> all.stream()
                            .allMatch(pattern -> headings.stream().anyMatch(heading -> heading.matches(pattern))));
        }
    }

    private static final Map<String, List<String[]>> SECTIONS = load();
    private static final Map<String, Set<String>> WORDS =
            section("words").collect(Collectors.toMap(line -> line[0], line -> Set.of(line[1].split(" ", -1))));

    static final List<Rule> ROLES = rules("roles");
    static final List<KnownLayout> LAYOUTS = SECTIONS.keySet().stream()
            .filter(name -> values(name, "when").findAny().isPresent())
            .map(name -> new KnownLayout(
                    name,
                    values(name, "when")
                            .map(all -> Arrays.stream(all.split(" ", -1))
                                    .map(Pattern::compile)
                                    .toList())
                            .toList(),
                    rules(name)))
            .toList();

    private KnownHeadings() {}

    static boolean isWord(String kind, String token) {
        return WORDS.getOrDefault(kind, Set.of()).contains(token);
    }

    /** Returns the headings of a layout that has none in the file, given one of its rows. */
    static Optional<List<String>> headerOf(List<String> cells) {
        String row = String.join(",", cells);
        return SECTIONS.keySet().stream()
                .filter(name -> values(name, "row").anyMatch(row::matches))
                .flatMap(name -> values(name, "header"))
                .map(header -> List.of(header.split(",", -1)))
                .findFirst();
    }

    private static Stream<String[]> section(String name) {
        return Objects.requireNonNull(SECTIONS.get(name)).stream();
    }

    private static Stream<String> values(String section, String key) {
        return section(section).filter(line -> line[0].equals(key)).map(line -> line[1]);
    }

    private static List<Rule> rules(String section) {
        return section(section)
                .filter(line -> !line[0].equals("when"))
                .map(line -> new Rule(Pattern.compile(line[0]), line[1]))
                .toList();
    }

    private static Map<String, List<String[]>> load() {
        Map<String, List<String[]>> sections = new LinkedHashMap<>();
        List<String[]> section = new ArrayList<>();
        try (InputStream in = Objects.requireNonNull(KnownHeadings.class.getResourceAsStream("headings.txt"))) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.matches("\\[[\\w ]+]")) {
                    section = new ArrayList<>();
                    sections.put(line.substring(1, line.length() - 1), section);
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    section.add(line.split(" = ", 2));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sections;
    }
}
