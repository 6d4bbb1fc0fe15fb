package io.github.kinetictraffic.examples.table;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * XML whose innermost elements with values are the rows. A value is an attribute, or a child that holds only text. The values
 * of the elements around a row are cells too, under headings such as interval_begin.
 */
final class XmlTable implements Table {
    private static final int MAX_COLUMNS = 1000;
    private static final int MAX_DEPTH = 20;

    private record Element(String name, long line, Map<String, String> values) {}

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Element> open = new ArrayList<>();
    private final List<Row> sample = new ArrayList<>();
    private final XMLStreamReader again;
    private String root = "";

    /** Reads all rows once for their headings, since rows may leave attributes out. */
    private XmlTable(XMLStreamReader xml, XMLStreamReader again) {
        this.again = again;
        // The first rows may lack values, so the sample has the fullest ones too.
        List<Row> fullest = new ArrayList<>();
        long most = 0;
        for (Row row = next(xml); row != null; row = next(xml)) {
            long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
            if (filled > most) {
                most = filled;
                fullest.clear();
            }
            if (sample.size() < SAMPLE_ROWS / 2) {
                sample.add(row);
            } else if (filled == most && fullest.size() < SAMPLE_ROWS / 2) {
                fullest.add(row);
            }
        }
        sample.addAll(fullest);
        List<String> headings = new ArrayList<>(columns.keySet());
        headings.add("<root " + root + ">");
        // The header goes by line 0.
        sample.add(0, new Row(0, headings));
    }

    /** Hands a reader the table of a file. The file says its encoding, unless the user does. */
    static <T> T read(Path file, @Nullable Charset encoding, Function<List<Table>, T> reader) throws IOException {
        XMLInputFactory factory = factory();
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Limits.MAX_LINE_LENGTH);
        String name = encoding == null ? null : encoding.name();
        try (InputStream first = Files.newInputStream(file);
                InputStream second = Files.newInputStream(file)) {
            Table table = new XmlTable(
                    factory.createXMLStreamReader(first, name), factory.createXMLStreamReader(second, name));
            return reader.apply(List.of(table));
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Returns a maker of Woodstox parsers that expand no entity and fetch nothing. */
    static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    private static IllegalArgumentException damaged(Exception e) {
        return new IllegalArgumentException(
                "the XML is damaged or cut short, is over a limit, needs --encoding, or relies on a DOCTYPE, which is skipped: "
                        + e.getMessage(),
                e);
    }

    /** Returns the next row, or null at the end. */
    private @Nullable Row next(XMLStreamReader xml) {
        try {
            boolean leaf = false;
            // Whether the open element has values that no row has shown yet.
            boolean fresh = false;
            StringBuilder text = new StringBuilder();
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    enter(xml);
                    leaf = true;
                    text.setLength(0);
                } else if ((xml.isCharacters() || event == XMLStreamConstants.CDATA)
                        && text.length() < Limits.MAX_LINE_LENGTH) {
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
                        return row(ended);
                    }
                    leaf = false;
                }
            }
            return null;
        } catch (XMLStreamException | WstxLazyException e) {
            throw damaged(e);
        }
    }

    private void enter(XMLStreamReader xml) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            values.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        root = open.isEmpty() ? xml.getLocalName() : root;
        open.add(new Element(xml.getLocalName(), xml.getLocation().getLineNumber(), values));
    }

    private Row row(Element inner) {
        List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
        BiConsumer<String, String> put = (heading, value) -> {
            if (columns.size() < MAX_COLUMNS && columns.putIfAbsent(heading, columns.size()) == null) {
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
        return Stream.iterate(sample.get(0), Objects::nonNull, previous -> next(again))
                .iterator();
    }

    /** XML has no decimal commas, which settles numbers such as 1.234 as it does between commas. */
    @Override
    public boolean isCommaSeparated() {
        return true;
    }
}
