package org.bernfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  @TempDir Path folder;

  private Simulation reading(String name, String text, double end, String... changes)
      throws IOException {
    return Probes.plane(
        Files.writeString(folder.resolve(name), text.replace('~', '\n')), end, changes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,level~0,1.5~3600,2.5~7200,0~",
        "\uFEFFGauge 7, north pier~~\"Time\";\"Level (m)\"~s;m~7200;0~~0;1,5~3600;2,5~;~",
        "TIME (h)\tlevel\r~0\t1.5\r~1\t2.5\r~2\t0",
        "Time(s) Water Surface(m)~0.0E+00 1.5~3.6D+03 2.5~7200 0",
        "0 1,5~3600 2,5~7200 0",
        "t,level~31 Jan 2025 23:00,1.5~1 February 2025 00:00,2.5~1 Feb 2025 01:00,0",
        "0,1.5~3600,2.5~7200,0",
        "Station,8518750~Location,40.70,-74.01~time,level~0,1.5~3600,2.5",
        "Location,40.70,-74.01~0,1.5~3600,2.5",
        "40.70,-74.01~time,level~0,1.5~3600,2.5",
        "Period;01.03.2024;02.03.2024~Datum;Pegel~01.03.2024 00:00;1,5~01.03.2024 01:00;2,5",
        "t,level~0,1.5~t,level~3600,2.5",
        "Elapsed time (h),level~0,1.5~1,2.5",
        "Elapsed time (h) Water level (m)~0 1.5~1 2.5",
        "Station,Battery~hours,level~0,1.5~1,2.5",
        "Date,2024-03-01~minutes,level~0,1.5~60,2.5",
        "Time (hours since start),level~0,1.5~1,2.5",
        "Zeit [h];Pegel~0;1,5~1;2,5",
        "time,level~h,m~0,1.5~1,2.5",
        "time level~---- -----~[min] [m]~0 1.5~60 2.5",
        "time,level~# sampled every 60 min, by hand~0,1.5~3600,2.5",
        "time,distance~0,1.5~3600,2.5",
        "Station Battery Park~0 1.5~3600 2.5",
        "time(h) level~# the first of two days~0 1.5~1 2.5",
        "time,lon,lat,level~0,8.5,53.5,1.5~3600,8.5,53.5,2.5",
        ",level~2024-03-01 00:00,1.5~2024-03-01 01:00,2.5",
        "time,date,level~00:00,2024-03-01,1.5~01:00,2024-03-01,2.5",
        "level,t,flag~\"1,5\",0,ok~\"2,5\",3600,ok~0,7200,ok",
        "time,level~2024-02-29T23:00:00Z,1.5~2024-03-01T01:00+01:00,2.5~2024-03-01 01:00,0",
        "Date Time level~2024/02/29 23:00 1.5~2024/03/01 00:00 2.5~2024/03/01 01:00 0",
        "date;time;level~29.02.2024;23:00;1,5~01.03.2024;00:00;2,5~01.03.2024;01:00;0",
        "time,level~2/29/2024 11:00 PM,1.5~3/1/2024 12:00 AM,2.5~3/1/2024 1:00 AM,0"
      })
  void aSeriesReadsAlikeHoweverItIsSaved(String text) throws IOException {
    assertThat(Probes.seen(reading("gauge.csv", text, 900))).isCloseTo(1.75, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time (UTC+1);Level~01.03.2024 01:00;1,5~01.03.2024 02:00;2,5",
        "Date,Time (GMT-03:30),Level~2024-02-29,20:30,1.5~2024-02-29,21:30,2.5",
        "Time (CET),Level~2024-03-01 01:00,1.5~2024-03-01T01:00Z,2.5",
        "Time,Level~UTC+1,m~2024-03-01 01:00,1.5~2024-03-01 02:00,2.5",
        "Time,Level~2024-03-01 01:00 UTC+1,1.5~2024-02-29 19:00 -6:00,2.5",
        "Time Level~2024-03-01 01:00 UTC+1 1.5~2024-03-01 02:00 UTC+1 2.5",
        "datetime,tz_cd,level~2024-02-29 19:00,EST,1.5~2024-02-29 21:00,EDT,2.5",
        "Time (hours since 2024-02-29 12:00),level~12,1.5~13,2.5"
      })
  void aZoneOrAnOriginPlacesASeries(String text) throws IOException {
    assertThat(Probes.seen(reading("gauge.csv", text, 900, "time.start_date='2024-03-01'")))
        .isCloseTo(1.75, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chainage,bed~100,0~110,10",
        "Station (m);Bed (m)~100;0~110;10",
        "distance,bed~m,m~100,0~110,10",
        "Distance along channel (m)  Bed level (m)~100 0~110 10",
        "x_m,z_m~100,0~110,10",
        "date,x,z~2024-03-01,100,0~2024-03-02,110,10",
        "x_m,y_m,z_m~100,200,0~110,200,10~100,210,0~110,210,10",
        "date,x,y,z~2024-03-01,100,200,0~2024-03-02,110,200,10~2024-03-03,100,210,0~2024-03-04,110,210,10"
      })
  void valuesAtPlacesAreNoSeries(String text) throws IOException {
    assertThat(Probes.seen(reading("bed.csv", text, 0))).isCloseTo(3.1, within(1e-12));
  }

  @Test
  void aPointCloudStartsWithItsCoordinates() throws IOException {
    assertThat(
            Probes.seen(
                reading("cloud.xyz", "100 200 0 7~110 200 10 7~100 210 0 7~110 210 10 7", 0)))
        .isCloseTo(3.1, within(1e-12));
  }

  @Test
  void theCasesMarkersReplaceTheUsualOnes() throws IOException {
    String deep = "x,z~100,-999~110,-989";
    assertThat(Probes.seen(reading("bed.csv", deep, 0, "data.given.no_data=[]")))
        .isCloseTo(-995.9, within(1e-10));
    assertThatThrownBy(() -> reading("bed.csv", deep, 0, "data.given.no_data=[-989]").run())
        .hasMessageContaining("line 3: the value at x = 110 is missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,a~0,1~5,-32768~20,2|The -32768 in line 3 marks a gap",
        "x,y,z~100,200,0~104,204,-3.4e38~110,200,0~100,210,0~110,210,0|list the true markers in no_data",
        "time,a~00:00,1~01:00,2|line 2: '00:00' is a time of day without a date",
        "Time (LST),a~2024-03-01 00:00,1~2024-03-01 01:00,2|zone 'LST' has no known offset",
        "Time (years),a~0,1~20,2|has no fixed length",
        "offset,bed~0,1~200,2|the heading 'offset' does not say",
        "s,bed~0,1~200,2|the heading 's' does not say",
        "Station Bed~0 1~20 2|the data cover [0, 20]",
        "t,x,y,z~0,1,1,5~0,2,2,5~9,1,1,6~9,2,2,6|several times at the same 2 places",
        "t,a~0,1~5,2|line 3: the series ends at t = 5",
        "t,a~0,1~5,~20,2|line 3: the value at t = 5 is missing",
        "t,a~0,1~5,-9999~20,2|line 3: the value at t = 5 is missing",
        "t,a,b~0,1,2~20,1,2|choose one with 'column'",
        "t,a~0,1~20,2~20,3|line 4: gives another value than line 3",
        "t,a~0,1~20,2,5|line 3: has 3 columns",
        "t;a~0;1,5~1.200;2|different decimal marks",
        "t,a~0,1~\"1,200\",2|or group thousands",
        "t,a~-5,oops~0,1~20,2|line 2: 'oops' is no number",
        "t,a~01/02/2024,1~02/02/2024,1|the day or the month may come first",
        "t,a~0,1~#REF!,2~20,3|line 3: '#REF!' is no number",
        "t,a~0,1~ten,2~20,3|line 3: 'ten' is no number",
        "t,a~0,0~1,0~2,0~3,0~4,0~5,0~11,0~12,0~13,0~14,0~15,0|line 8: the series has a gap from t = 5 to 11"
      })
  void aDoubtfulSeriesIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> reading("gauge.csv", text, 10).run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("gauge.csv", message);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pointsGiveALinearFunctionExactly(boolean isGrid) throws IOException {
    Random random = new Random(1);
    String points =
        IntStream.range(0, 400)
            .mapToObj(
                k -> {
                  double x = 100 + (isGrid ? k % 20 / 2.0 : 10 * random.nextDouble());
                  double y = 200 + (isGrid ? Math.floorDiv(k, 20) / 2.0 : 9 * random.nextDouble());
                  return x + " " + y + " " + (x - 3 * y);
                })
            .collect(Collectors.joining("~"));
    assertThat(Probes.seen(reading("survey.xyz", points, 0)))
        .isCloseTo(103.1 - 3 * 204.7, within(1e-9));
  }

  @Test
  void aResumeNoticesChangedData() throws IOException {
    Path results = folder.resolve("results");
    reading("gauge.csv", "t,a~0,1~20,2", 1, "output.report=false", "output.pictures=false")
        .output(results)
        .run();
    assertThat(Simulation.resume(results).set("time.end=2").run().field("seen").max())
        .isCloseTo(1.1, within(1e-12));
    Files.writeString(folder.resolve("gauge.csv"), "t,a\n0,1\n20,3");
    assertThatThrownBy(() -> Simulation.resume(results).set("time.end=3").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("data 'given'");
  }
}
