package io.github.kinetictraffic.examples.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * XML whose innermost elements are the rows, and their attributes the cells. Attributes of the elements around them are
 * cells too, under headings such as interval_begin.
 */
final class XmlTable implements Table {
    /** Rows may leave attributes out, so the headings are gathered from many. */
    private static final int HEADING_ROWS = 50_000;

    private static final int HEADING_CHARACTERS = 1 << 23;
    private static final int MAX_COLUMNS = 1000;
    private static final int MAX_DEPTH = 20;

    private record Element(String name, long line, List<String> attributes) {}

    private final XMLStreamReader xml;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Element> open = new ArrayList<>();
    private final Deque<Row> first = new ArrayDeque<>();
    private final List<Row> sample;
    private long characters;
    private long charactersAtEvent;
    private long elements;

    XmlTable(Reader text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(limited(text));
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
        while (first.size() < HEADING_ROWS && characters < HEADING_CHARACTERS && readInto(first, true)) {
            // Each turn adds a row.
        }
        // The header is no line of the file; it goes by 0.
        first.addFirst(new Row(0, List.copyOf(columns.keySet())));
        sample = first.stream().limit(SAMPLE_ROWS).toList();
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
        return new IllegalArgumentException("the XML is damaged or cut short: " + e.getMessage(), e);
    }

    /** Adds the next row, and returns whether there was one. */
    private boolean readInto(Deque<Row> rows, boolean addColumns) {
        try {
            boolean innermost = false;
            while (xml.hasNext()) {
                int event = xml.next();
                charactersAtEvent = characters;
                if (event == XMLStreamConstants.START_ELEMENT) {
                    enter();
                    innermost = xml.getAttributeCount() > 0 && open.size() > 1;
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    if (innermost) {
                        rows.add(row(addColumns));
                    }
                    open.remove(open.size() - 1);
                    if (innermost) {
                        return true;
                    }
                } else if (event == XMLStreamConstants.DTD) {
                    throw new IllegalArgumentException("the XML has a DOCTYPE, which is not read; remove it");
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
        String[] attributes = new String[2 * xml.getAttributeCount()];
        Arrays.setAll(attributes, i -> i % 2 == 0 ? xml.getAttributeLocalName(i / 2) : xml.getAttributeValue(i / 2));
        open.add(new Element(xml.getLocalName(), xml.getLocation().getLineNumber(), Arrays.asList(attributes)));
    }

    private Row row(boolean addColumns) {
        List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
        for (int depth = 1; depth < open.size(); depth++) {
            Element element = open.get(depth);
            for (int i = 0; i < element.attributes.size(); i += 2) {
                String heading = depth + 1 == open.size()
                        ? element.attributes.get(i)
                        : element.name + "_" + element.attributes.get(i);
                if (addColumns
                        && columns.size() < MAX_COLUMNS
                        && columns.putIfAbsent(heading, columns.size()) == null) {
                    cells.add("");
                }
                Integer column = columns.get(heading);
                if (column != null) {
                    cells.set(column, element.attributes.get(i + 1));
                }
            }
        }
        return new Row(open.get(open.size() - 1).line, cells);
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
                return first.removeFirst();
            }
        };
    }

    /** XML has no decimal commas, which settles numbers such as 1.234 as it does between commas. */
    @Override
    public boolean isCommaSeparated() {
        return true;
    }
}
