package io.github.kinetictraffic.examples;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.examples.columns.ReadOptions;
import io.github.kinetictraffic.examples.io.InputFile;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import io.github.kinetictraffic.examples.options.FileOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.input.InfiniteCircularInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class DetectorReaderTest {

    /** In the texts below, ¶ ends a line and → is a tab. */
    private static DetectorData read(String text, String options) throws IOException {
        return read(
                new ByteArrayInputStream(
                        text.replace('¶', '\n').replace('→', '\t').getBytes(UTF_8)),
                options);
    }

    static DetectorData read(InputStream in, String options) throws IOException {
        ReadOptions how = CommandLine.populateCommand(
                        new FileOptions(), options == null ? new String[0] : options.split(" "))
                .toRead();
        InputStream standard = System.in;
        System.setIn(in);
        try {
            return DetectorReader.read("-", how).pooled();
        } finally {
            System.setIn(standard);
        }
    }

    /** Every text says: density 20 at speed 80.5, then density 50 at speed 30. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            density,speed¶20,80.5¶50,30 §
            Flow,Speed,Density¶-1,8.05E+01,2.000e+001¶NA,30,50¶¶ §
            q,v¶1610,80.5¶1500,30 §
            K;Q¶20;1610¶50;1500 §
            VOLUME,avg_speed,speed limit¶1610,80.5,100¶1500,30,100 § --interval 3600
            time,TotalFlow,AvgSpeed,AvgOccupancy¶08:00,1610,80.5,0.1¶08:05,1500,30,0.3 §
            k,density,"Speed¶(km/h)"¶1,20,80.5¶2,50,30 §
            Flow, speed, density¶¶Dichte [Kfz/km];Geschwindigkeit [km/h];¶20;80,5;¶50;30; §
            sep=;¶flow;speed¶1.610;80,5¶1.500;30 §
            flow,speed¶"1,610",80.5¶"1,500",30 §
            flow;speed¶1 610,0;80,5¶1'500;30 §
            density,speed¶"20","80,5"¶"50","30" §
            density;speed¶20,000;80,500¶50,000;30,000 §
            density→speed¶20→80,500¶50→30 § --decimal COMMA
            density→→speed¶20→80.5¶50→→30 §
            density|speed¶20|80.5¶50|30 §
            `# density speed¶  20 80,5¶  50 30` §
            stamp   Density (veh/km) Mean Speed (km/h)¶2024-05-01 08:00:00 20 80.5¶2024-05-01 08:05:00 50 30 §
            date time k v¶2024-05-01 08:00 20 80.5¶2024-05-01 08:05 50 30 §
            site name    density    speed¶Main St    20    80.5¶High St    50    30 § --pool
            Site 4¶08:00,80.5,20¶08:05,30,50 § --columns _,speed,density
            80.5 1610¶30 1500 § --columns v,q
            a,b,speed¶20,80.5,1¶50,30,1 § --density-column A --speed-column b
            lane 1 speed,lane2,density¶1,80.5,20¶1,30,50 § --speed-column lane2
            count,speed¶805,80.5¶750,30 § --interval 1800
            Flow (veh/30 min),Speed (km/h)¶805,80.5¶750,30 §
            flow,speed¶veh/30min,km/h¶805,80.5¶750,30 §
            occupancy,speed¶10,80.5¶25,30 § --vehicle-length 5 --speed-unit km/h
            occ,speed (km/h),flow¶0.1,80.5,1¶0.25,30,1 § --vehicle-length 5
            occupancy,flow¶1%,1610¶2.5%,1500 § --vehicle-length 0.5
            Density,,,Speed¶1,2,Total,¶9,11,20,80.5¶25,25,50,30 §
            Speed,,Density,¶,Cars,Trucks,Total¶80.5,9,11,20¶30,25,25,50 §
            Density,,Speed¶veh/km,,km/h¶Cars,Total,¶9,20,80.5¶25,50,30 §
            Density,,Speed¶Cars,Total,¶veh/km,veh/km,km/h¶9,20,80.5¶25,50,30 §
            k,Speed,,¶,V85,Mean,Max¶20,99,80.5,120¶50,40,30,70 §
            k,Speed V85 (km/h),Speed (km/h)¶20,99,80.5¶50,40,30 §
            k,Speed V85 km/h¶20,80.5¶50,30 § --speed-column 2
            id,begin,end,flow,speed¶a,0,3600,1610,80.5¶a,3600,7200,1500,30 §
            <!DOCTYPE a [<!ELEMENT a ANY>]><a><b k="20" v="80.5"/><b k="50" v="30"/></a> §
            lane,k,v¶total,20,80.5¶total,50,30 §
            Time Stamp,Lane 1 Flow,Lane 2 Flow,Flow,Speed¶a,1,1,1610,80.5¶b,1,1,1500,30 §
            flow_car,flow_truck,flow,speed_truck,speed¶1,1,1610,1,80.5¶1,1,1500,1,30 §
            N,ML,80.5,20¶N,ML,30,50 § --speed-column 3 --density-column 4
            Site 4,north¶3,80.5,20¶2,30,50 § --speed-column 2 --density-column 3
            time,density,2,x¶1,20,80.5,1¶2,50,30,1 § --speed-column 2
            pace,density¶８０.５,20¶30,50 § --speed-column 1
            flow (veh/h),occupancy,speed¶1610,1,80.5¶1500,2,30 § --vehicle-length 5
            flow (veh/h),occupancy¶4830,10¶4500,25 § --vehicle-length 5 --lanes 3
            density,speed¶40,80.5¶100,30 § --lanes 2
            station,detector,k,v¶7,a,20,80.5¶8,b,1,1¶7,c,50,30 § --station 7 --pool
            station,detector,k,v¶7,a,20,80.5¶7,b,1,1¶7,a,50,30 § --station a
            TIMEINT;VEHS(ALL);VEHS(10);SPEEDAVGARITH(ALL)¶0-1800;805;1;80.5¶1800-2700;375;1;30 §
            flow_2_vph,speed_2_kmh¶1610,80.5¶1500,30 §
            flow_2_vph,flow_vph,speed 2 km/h¶1,1610,80.5¶1,1500,30 §
            DENSITY(10) [/km],SPEED(10) [km/h] 5 min¶20,80.5¶50,30 §
            Count 30 (min),Speeds,Speed (%)¶805,80.5,1¶750,30,1 §
            Densités;Vitesse moyenne¶20;80,5¶50;30 §
            densities,velocities¶20,80.5¶50,30 §
            VEHICLECOUNT,avgspeed¶805,80.5¶750,30 § --interval 1800
            ["Site 4"]¶k,v¶20,80.5¶50,30 §
            [2024]¶k,v¶20,80.5¶50,30 §
            "k","v"¶"7",20,80.5¶"9",50,30 §
            k→v¶1→20→80.5¶2→50→30 §
            <d><s><name>A</name><r n="1"><k>20</k><v unit="km/h"> 80.5 </v><x/></r><r><k>50</k><v unit="km/h">30</v></r></s></d> §
            <d><r k="20" v="80.5">dry</r><r k="50" v="30">wet</r></d> §
            <data><hour n="1"><row k="20" v="80.5"/></hour><hour n="2"><row v="30" k="50"/></hour></data> §
            """)
    void readsTheSameTwoRows(String text, String options) throws IOException {
        DetectorData data = read(text, options);
        assertThat(data.densities()).containsExactly(new double[] {20, 50}, within(1e-13));
        assertThat(data.speeds()).containsExactly(new double[] {80.5, 30}, within(1e-13));
        assertThat(data.skipped()).isZero();
        assertThat(data.units().fluxFactor()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void findsTheEncoding(String encoding, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\uFEFF" : "") + "Densité;Vitesse\r\n20;80,5\r\n").getBytes(encoding);
        assertThat(read(new ByteArrayInputStream(bytes), null).speeds()).containsExactly(80.5);
    }

    /** The accents come after a megabyte of plain letters. */
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void lateAccentsTellStationsApart(String encoding) throws IOException {
        String text = "site,k,v\n" + "Mock,10,90\n".repeat(100_000) + "Möck,20,80\nMück,50,30\n";
        assertThat(read(new ByteArrayInputStream(text.getBytes(encoding)), "--station Mück")
                        .speeds())
                .containsExactly(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"k,v\n20,80\n", "<a><b k='20' v='80'/></a>"})
    void utf16WithNoMarkNeedsItsName(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_16LE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(new ByteArrayInputStream(bytes), null))
                .withMessageContaining("--encoding");
        assertThat(read(new ByteArrayInputStream(bytes), "--encoding UTF-16LE").speeds())
                .containsExactly(80);
    }

    @Test
    void takesACodePageThatItCannotTell() throws IOException {
        byte[] bytes = "k;скорость\r20;80,5\r".getBytes("windows-1251");
        assertThat(read(new ByteArrayInputStream(bytes), "--encoding windows-1251 --speed-column скорость")
                        .speeds())
                .containsExactly(80.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            flow (veh/h),speed (m/s)¶1800,25 § 0.02 § 25 § 3600
            density (veh/km),speed (m/s)¶20,25 § 20 § 25 § 3.6
            density_vpkm,speed_mph¶20,50 § 20 § 50 § 1.609344
            flow (veh/s),speed (m/s)¶0.5,25 § 0.02 § 25 § 1
            density,speed (m/s)¶20,25 § 20 § 25 § 3.6
            density,speed (m/s)¶0.02,25 § 0.02 § 25 § 1
            Lane 2 Flow (veh/5 min),Lane 2 Speed (mph)¶100,60 § 20 § 60 § 1
            """)
    void mindsMixedUnits(String text, double density, double speed, double fluxFactor) throws IOException {
        DetectorData data = read(text, null);
        assertThat(new double[] {
                    data.densities()[0], data.speeds()[0], data.units().fluxFactor()
                })
                .containsExactly(new double[] {density, speed, fluxFactor}, within(1e-12));
    }

    @Test
    void skipsCountsAndReportsUnusableRows() throws IOException {
        DetectorData data = read(
                "t,flow,speed¶1,1610,80.5¶¶,,¶2,NA,3¶3,5,¶4,-1,-1¶5,0,0¶6,9999,30¶7,1,2,3¶t,flow,speed¶8,1e999,1¶9,1500,30¶Total,3110,110¶",
                "--missing 9999");
        assertThat(data.densities()).containsExactly(20, 50);
        assertThat(data.skipped()).isEqualTo(11);
        assertThat(data.notes())
                .anySatisfy(note ->
                        assertThat(note).startsWith("skipped 11 rows: 2 empty (first on line 3), 4 with a missing"));
    }

    @Test
    void aGapInAlignedColumnsDoesNotShiftTheRest() throws IOException {
        assertThat(read("k  v  q¶20  80.5  1610¶    30  1500", null).speeds()).containsExactly(80.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            ¶ § § the file is empty
            1610,80.5,20¶1500,30,50 § § there is no header
            1610,80.5,20¶1500,30,50 § --columns flow,speed § name every column
            1610,80.5 § --columns flow,colour § must name two
            speed,density¶80.5,20 § --columns density,speed § another order than --columns
            k,v¶20,80.5¶v,k¶30,50 § § line 3 names the columns in another order
            density,speed¶20,80.5 § --speed-column pace § 'pace'
            density,speed 1,speed 2¶20,80,70 § § --speed-column
            density,speed¶NA,80 § § no usable rows
            count,speed¶20,80 § § --interval
            flow,speed (m/s)¶1800,25 § § --interval
            flow (veh/h),speed¶20,80 § --interval 30 § says 3600
            flow,speed¶20,80 § --interval 0 § must be positive
            occupancy,speed¶20,80 § § --vehicle-length
            flow;speed¶1.610;80¶950;30 § § '1.610' on line 2 could have decimals or thousands
            k;v¶20;80,5¶50;30.5 § § mixes decimal marks
            k,v¶20,80,5¶21,80,5¶22,80,5¶50,30 § § decimal commas
            k,v,note¶20,80,"open¶21,70,x¶22,60,y § § quote on line 2
            k,site,v¶20,A,80¶21,",70¶22,",60 § § quote on line 3
            k,v,site¶20,80,A¶21,70,"¶22,60," § § quote on line 3
            a,b,k,v,n¶A,B,20,80,1¶",",21,70,1 § § quote on line 3
            k,v (km/h)¶20,80¶k,v (mph)¶30,50 § § or with other units
            When,Mainline Speed Reading,Ramp Flow Reading¶1,80,20 § § found no flow, no density and no speed
            When,Mainline Speed Reading,Ramp Flow Reading¶1,80,20 § § 2       Mainline Speed Reading  80
            density,pace¶20,80 § § found a density, but no speed
            flow,speed,flow,speed¶1,2,3,4 § § could both be the flow
            k,v (km/h)¶20,80 § --speed-unit mph § states another unit
            k,v¶20,80 § --speed-unit knots § must be km/h, mph or m/s
            k,v¶20,80 § --station 4 § --station needs a column
            site,k,v¶A,20,80¶B,20,80 § --station C § has 'A', 'B'
            Volume,,,Speed¶Cars,Bikes,Autres,¶1,2,3,80 § § could both be the flow
            count,Speed (85th percentile)¶20,80 § § holds a percentile
            count,p85_speed¶20,80 § § holds a percentile
            k,v¶20,80 § --station-column site § names 0 columns
            occupancy,speed¶10%,80¶0.25,30 § --vehicle-length 5 § mixes percentages
            flow,density,speed¶1800,20,25 § § 3.6 times density times speed
            "k""v","n"¶20,80,1¶50,30,1 § § the header has 2 cells, but the rows under it have 3
            {"Rows":[{"flow":1,"speed":2}]} § § JSON
            [{"flow":1,"speed":2}] § § JSON
            [1, 2]¶[3, 4] § § JSON
            count,speed¶20, § § no usable rows
            speed¶80¶70 § § found a speed, but
            k,v¶1,80,5¶2,80,5¶3,80,5 § § decimal commas
            k,v¶20,80 § --sheet 2 § no .xlsx workbook
            <a><b><c><d><e>1</e></d></c></b></a> § § found no flow
            <!DOCTYPE html><html><body>Sign in</body></html> § § a web page
            <!DOCTYPE a SYSTEM "absent.dtd"><a><b k="1" v="2&c;"/></a> § § XML
            vehicle_id,time,speed¶1,2,80 § § one row per vehicle
            count,speed¶1,80¶1,81¶1,82¶1,83¶1,84¶1,85¶1,86¶1,87 § § one row per vehicle
            <?xml version="1.0"?><a><b k="1" v="2"/> § § damaged or cut short
            <!DOCTYPE a [<!ENTITY b "2">]><a><b k="1" v="&b;"/></a> § § DOCTYPE
            """)
    void namesWhatIsAmbiguousOrWrong(String text, String options, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(text, options))
                .withMessageContaining(cause);
    }

    @Test
    void refusesWhatIsNoTable() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("PK\3\4rest", null))
                .withMessageContaining("workbook");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("k,v¶" + "\0".repeat(20), null))
                .withMessageContaining("not text");
    }

    @Test
    void anEndlessPipeIsStopped() {
        InputStream standard = System.in;
        System.setIn(new InfiniteCircularInputStream("20,80\n".getBytes(UTF_8)));
        try {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> InputFile.read("-", 2 << 20, Files::size))
                    .withMessageContaining("more than 2 MiB");
        } finally {
            System.setIn(standard);
        }
    }

    @Test
    void aRowOfTwentyThousandCommasIsJustEmpty() throws IOException {
        String commas = ",".repeat(20_000) + "¶";
        assertThat(read("k,v¶" + commas + "20,80¶" + "50,30¶60,20¶".repeat(25_000) + commas + "20,80", null)
                        .skipped())
                .isEqualTo(2);
    }

    /** Twelve rows whose flows are (7 + row) times a step, at a speed of 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            time,count § 2024-05-01 08:%02d:00 § 1 § 12 § counts over 300 s
            time,count § 5/1/2024 8:%02d PM § 1 § 12 § counts over 300 s
            date,time,count § 01.05.2024,08:%02d § 1 § 12 § counts over 300 s
            timestamp,count § 45000.%s § 1 § 12 § counts over 300 s
            time (min),count § %d § 1 § 12 § counts over 300 s
            time,volume § 08:%02d § 13 § 12 § is taken for counts
            time,flow § 08:%02d § 13 § 12 § is taken for counts
            time,flow § 08:%02d § 24 § 1 § if it holds counts
            time,flow § 08:%02d § 61 § 1 § is read as vehicles per hour, though the rows are 300 s apart
            time,flow § 08:%02d § 0.5 § 1 § if it holds counts
            time,volume § 08:%02d § 101 § 1 § it is too high for counts
            time,flow § %d § 101 § 1 § is read as a rate
            """)
    void tellsCountsFromRates(String headings, String time, double step, double scale, String note) throws IOException {
        // Backwards, and with a gap.
        String rows = IntStream.of(11, 10, 9, 8, 7, 5, 4, 3, 2, 1, 0)
                .mapToObj(row -> (time.contains("%s")
                                ? time.formatted(
                                        Double.toString(0.5 + row / 288.0).substring(2))
                                : time.formatted(5 * row))
                        + "," + (7 + row) * step + ",1¶")
                .collect(Collectors.joining());
        DetectorData data = read(headings + ",speed¶" + rows, null);
        assertThat(data.densities()[0]).isEqualTo(18 * step * scale);
        assertThat(data.notes()).anyMatch(line -> line.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            1500,255,100 § code for no data
            1500,999.9,100 § code for no data
            1500,310,100 § impossible
            4000,100,100 § spike
            1500,100,0% § imputed
            """)
    void skipsRowsThatNoRoadGives(String row, String reason) throws IOException {
        DetectorData data =
                read("flow (veh/h),speed (km/h),pct_observed¶" + "1500,100,100¶1600,90,100¶".repeat(4) + row, null);
        assertThat(data.speeds()).hasSize(8);
        assertThat(data.notes()).singleElement().asString().contains("skipped 1 row", reason, "line 10");
    }

    @Test
    void aBusyStationIsNoSpikeAndARowNumberNoStation() throws IOException {
        assertThat(read("site,flow (veh/h),speed¶" + "A,500,100¶".repeat(30) + "B,5000,100¶".repeat(3), "--pool")
                        .skipped())
                .isZero();
        assertThat(read("id,k,v¶1,20,80¶2,50,30", null).notes()).isEmpty();
        assertThat(read("site,k,v¶1,20,80¶2,50,30", "--pool").notes())
                .singleElement()
                .asString()
                .contains("names 2 stations");
    }

    @Test
    void theRowsOfOtherStationsDoNotCountTowardsTheLimit() throws IOException {
        byte[] others = "B,1,1\n".repeat(100_000).getBytes(UTF_8);
        List<ByteArrayInputStream> parts = Stream.of(
                        Stream.of("site,k,v\n".getBytes(UTF_8)),
                        Collections.nCopies(101, others).stream(),
                        Stream.of("A,20,80\n".getBytes(UTF_8)))
                .flatMap(part -> part.map(ByteArrayInputStream::new))
                .toList();
        assertThat(read(new java.io.SequenceInputStream(Collections.enumeration(parts)), "--station A")
                        .speeds())
                .containsExactly(80);
    }
}
