package io.github.kinetictraffic.examples.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * XML whose innermost elements with values are the rows. A value is an attribute, or a child that holds only text. The values
 * of the elements around a row are cells too, under headings such as interval_begin.
 */
final class XmlTable implements Table {
    /** Rows may leave attributes out, so the headings are gathered from many. */
    private static final int HEADING_ROWS = 50_000;

    private static final int HEADING_CHARACTERS = 1 << 23;
    private static final int MAX_COLUMNS = 1000;
    private static final int MAX_DEPTH = 20;

    private static final Pattern DOCTYPE =
            Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->){0,100}+<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*+)?>");

    private record Element(String name, long line, Map<String, String> values) {}

    private final XMLStreamReader xml;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Element> open = new ArrayList<>();
    private final Deque<Row> first = new ArrayDeque<>();
    private List<Row> sample = List.of();

    /** The rows before the first that could be of use. They are handed out empty. */
    private long passed;

    private String root = "";

    private long characters;
    private long charactersAtEvent;

    /** The elements since the last row. */
    private long elements;

    XmlTable(Reader text, String start) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // JDK 25 counts each &amp; towards these two. With no DTD nothing can expand, so 0 lifts them.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try {
            xml = factory.createXMLStreamReader(limited(withoutDoctype(text, start)));
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Told to ignore a DOCTYPE, the parser would drop unknown entities in silence. If it sees none, it refuses them. */
    private static Reader withoutDoctype(Reader text, String start) throws IOException {
        Matcher doctype = DOCTYPE.matcher(start);
        if (!doctype.lookingAt()) {
            return text;
        }
        text.skip(doctype.end());
        char[] lineEnds = doctype.group().replaceAll("[^\n]", "").toCharArray();
        PushbackReader rest = new PushbackReader(text, lineEnds.length + 1);
        rest.unread(lineEnds);
        return rest;
    }

    /** Returns this table as its first rows show it, and then again each time that a later row has new headings. */
    Iterator<List<Table>> attempts() {
        return Stream.generate(this::gatherMore)
                .takeWhile(more -> more)
                .map(more -> List.<Table>of(this))
                .iterator();
    }

    private boolean gatherMore() {
        int known = columns.size();
        for (boolean more = !sample.isEmpty(); more && columns.size() == known; ) {
            passed += first.stream().filter(row -> row.line() > 0).count();
            first.clear();
            more = readInto(first, true);
        }
        if (!sample.isEmpty() && columns.size() == known) {
            return false;
        }
        long end = characters + HEADING_CHARACTERS;
        while (first.size() < HEADING_ROWS && characters < end && readInto(first, true)) {
            // Each turn adds a row.
        }
        // The header goes by line 0. The first rows may lack values, so the sample has full ones too.
        List<String> headings = new ArrayList<>(columns.keySet());
        headings.add("<root " + root + ">");
        ToLongFunction<Row> filled =
                row -> row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        long most = first.stream().mapToLong(filled).max().orElse(0);
        first.addFirst(new Row(0, headings));
        sample = Stream.concat(
                        first.stream().limit(SAMPLE_ROWS / 2),
                        first.stream()
                                .skip(SAMPLE_ROWS / 2)
                                .filter(row -> filled.applyAsLong(row) == most)
                                .limit(SAMPLE_ROWS / 2))
                .toList();
        return true;
    }

    /** The parser holds a tag or a comment whole, so their length is what to limit. It reads a buffer ahead. */
    private Reader limited(Reader text) {
        return new FilterReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                if (characters - charactersAtEvent > 2 * Limits.MAX_LINE_LENGTH) {
                    throw Limits.tooLong("a part of the XML");
                }
                int count = text.read(buffer, offset, length);
                characters += count;
                return count;
            }
        };
    }

    private static IllegalArgumentException damaged(XMLStreamException e) {
        return new IllegalArgumentException(
                "the XML is damaged or cut short, or relies on a DOCTYPE, which is skipped: " + e.getMessage(), e);
    }

    /** Adds the next row, and returns whether there was one. */
    private boolean readInto(Deque<Row> rows, boolean addColumns) {
        try {
            boolean leaf = false;
            // Whether the open element has values that no row has shown yet.
            boolean fresh = false;
            StringBuilder text = new StringBuilder();
            while (xml.hasNext()) {
                int event = xml.next();
                charactersAtEvent = characters;
                if (event == XMLStreamConstants.START_ELEMENT) {
                    enter();
                    leaf = true;
                    text.setLength(0);
                } else if (xml.isCharacters() && text.length() < Limits.MAX_LINE_LENGTH) {
                    text.append(xml.getText());
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    Element ended = open.remove(open.size() - 1);
                    if (leaf && ended.values.size() < 2 && !text.toString().isBlank() && open.size() > 1) {
                        // Its one attribute is most likely its unit.
                        String unit = ended.values.isEmpty() ? "" : " " + ended.values.values();
                        Map<String, String> values = open.get(open.size() - 1).values;
                        if (values.size() < MAX_COLUMNS) {
                            values.put(ended.name + unit, text.toString().strip());
                        }
                        fresh = true;
                    } else if ((leaf || fresh) && !ended.values.isEmpty() && !open.isEmpty()) {
                        rows.add(row(ended, addColumns));
                        elements = 0;
                        return true;
                    }
                    leaf = false;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    private void enter() {
        Limits.checkLines(++elements);
        if (open.size() == MAX_DEPTH) {
            throw new IllegalArgumentException("the XML is nested over " + MAX_DEPTH + " deep; is this a table?");
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            values.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        root = open.isEmpty() ? xml.getLocalName() : root;
        open.add(new Element(xml.getLocalName(), xml.getLocation().getLineNumber(), values));
    }

    private Row row(Element inner, boolean addColumns) {
        List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
        BiConsumer<String, String> put = (heading, value) -> {
            if (addColumns && columns.size() < MAX_COLUMNS && columns.putIfAbsent(heading, columns.size()) == null) {
                cells.add(value);
            } else if (columns.containsKey(heading)) {
                cells.set(columns.get(heading), value);
            }
        };
        for (Element outer : open.subList(1, open.size())) {
            outer.values.forEach((name, value) -> put.accept(outer.name + "_" + name, value));
        }
        inner.values.forEach(put);
        return new Row(inner.line, cells);
    }

    @Override
    public List<Row> sample() {
        return sample;
    }

    @Override
    public Iterator<Row> rows() {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !first.isEmpty() || readInto(first, false);
            }

            @Override
            public Row next() {
                return passed-- > 0 ? new Row(1, List.of()) : first.removeFirst();
            }
        };
    }

    /** XML has no decimal commas, which settles numbers such as 1.234 as it does between commas. */
    @Override
    public boolean isCommaSeparated() {
        return true;
    }
}
