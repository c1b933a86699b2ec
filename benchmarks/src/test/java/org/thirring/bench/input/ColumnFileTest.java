package org.thirring.bench.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.reports.io.BadInputException;

class ColumnFileTest {
  @TempDir private Path folder;

  private ColumnFile read(String text) throws IOException {
    return ColumnFile.read(Files.writeString(folder.resolve("series.txt"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1500.5 -0.25",
        "  1500.5\t\t-.25  # a note",
        "1500.5,-0.25,",
        "1500.5, -0.25",
        "1500,5;-0,25",
        "1500,5 -0,25",
        "\"1500,5\",\"-0,25\"",
        "\"1,500.5\",-0.25",
        "1.500,5;−0,25",
        "1 500,5;-0,25",
        "0.15005+004 -0.25-000",
        "1500.5 -0.25  i",
        "+1.5005D+03 -2.5e-1"
      })
  void readsRowsAsPeopleSaveThem(String row) throws IOException {
    double[][] columns = read("# a comment\n\n" + (row + "\r\n").repeat(5) + ",,\n").columns();
    assertThat(columns).hasNumberOfRows(2);
    assertThat(columns[0]).hasSize(5).containsOnly(1500.5);
    assertThat(columns[1]).hasSize(5).containsOnly(-0.25);
  }

  @Test
  void takesNamesFromBelowATitleInUtf16() throws IOException {
    String text = "Run 3, cold start\nplaquette;|ψ| max\n" + "1;2\n".repeat(1500);
    Path file = Files.write(folder.resolve("wide.csv"), text.getBytes(StandardCharsets.UTF_16));
    assertThat(ColumnFile.read(file).names()).containsExactly("plaquette", "|ψ| max");
    assertThat(ColumnFile.read(file).columns()[1]).hasSize(1500);
  }

  @Test
  void aHeaderOrALeadingZeroSettlesALoneComma() throws IOException {
    assertThat(read("x\n" + "1,5\n".repeat(5)).columns()[0]).containsOnly(1.5);
    assertThat(read("x,y\n" + "1,5\n".repeat(5)).columns()[1]).containsOnly(5);
    assertThat(read("1,5\n".repeat(5) + "0,05\n").columns()[0]).containsOnly(1.5, 0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``| line 1: the file is empty",
        "E M| line 1: the file has only the header",
        "1/2/3/4/5/6/restart/7| line 7: column 1: 'restart' is not a number",
        "1 2/1 2/1 2/1 2/1 2/1 NaN| line 6: column 2: 'NaN' is not finite",
        "1 2 i/1 2 i/1 2 u/1 2 i/1 2 i/1 2 i| line 3: gnuplot marks this point as undefined",
        "1 2 i/1 2 i/# Curve 1 of 2, 9 points/1 2 i| line 3: a second curve",
        "# E M/1 2/1 2/# M E/2 1/2 1/2 1| line 4: the columns change their order",
        "1/2/3| line 3: the series is too short",
        "1 2/3 4/5/6 7/8 9| line 3: the rows are ragged",
        "1/2/NaN/4/5| line 3: column 1: 'NaN' is not finite",
        "-inf/1/2/3/4/5| line 1: column 1: '-inf' is not finite",
        "1/#VALUE!/3/4/5/6| line 2: '#VALUE!' holds a spreadsheet's error",
        "1/1e999/3/4/5| line 2: column 1: '1e999' is not finite",
        "1 2/3 4f/5 6| line 2: column 2: '4f' is not a number",
        "1.5,,2/3,4,5| line 1: column 2: the cell is empty",
        "x 1.5/1 2/1 2/1 2/1 2/1 2| line 1: column 1: 'x' is not a number",
        "name,x/a,1/b,2| line 2: expected a row of numbers",
        "1,5/2,5/3,5/4,5/5,5| line 1: '1,5' is either two columns or one number",
        "1,500;1/2,500;1/3,500;1/4,500;1/5,500;1| line 1: the comma in '1,500' may be decimal",
        "1.5;1/2,5;1/3;1/4;1/5;1| line 2: the file mixes decimal points and decimal commas"
      })
  void namesTheCauseAndTheLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("series.txt, " + message);
  }

  /** ROWS stands for 30 rows of two columns, and / for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1/ROWS| line 1: left out the first row, which is a header",
        "30,2/ROWS| line 1: left out the first row, which is the count",
        "30/ROWS| line 1: left out '30' as a header",
        "30/E,M/ROWS| line 1: left out '30' as a header",
        "16 16 0.25/ROWS| line 1: left out '16 16 0.25' as a header",
        "2 replicas, cold/E,M/ROWS| line 1: left out '2 replicas, cold' as a header",
        "ROWS1.25| line 31: left out the last line",
        "ROWS1.25,| line 31: left out the last line",
        "ROWS1.25,-4.09| line 31: left out the last line",
        "ROWS1.25,-4.095e| line 31: left out the last line",
        "ROWS1.25/| line 31: left out the last line",
        "ROWS-----/mean 1.5/30 rows written/| line 31: left out the text after the table",
        "ROWS12.5 seconds| line 31: left out the text after the table"
      })
  void leavesOutWhatIsNoMeasurementAndSaysSo(String layout, String warning) throws IOException {
    ColumnFile file = read(layout.replace('/', '\n').replace("ROWS", rows()));
    assertThat(file.columns()).isDeepEqualTo(read(rows()).columns());
    assertThat(file.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void keepsAndNamesWhatIsOnlyDoubtful() throws IOException {
    ColumnFile whole = read("0,1\n" + "0,1\n1,0\n2,2\n".repeat(3).replace(",", ", "));
    assertThat(whole.columns()[0]).hasSize(10);
    assertThat(whole.warnings()).singleElement().asString().contains("may be a header");
    ColumnFile free = read("1.2345\n1.234\n".repeat(3) + "1.2");
    assertThat(free.columns()[0]).hasSize(7);
    assertThat(free.warnings()).singleElement().asString().contains("may be cut");
    assertThat(read(rows().strip()).warnings()).isEmpty();
    assertThat(read("0 1\n1 0.9\n2 0.8\n3 0.7\n4 0.6\n5 0.5\n").columns()[0]).hasSize(6);
  }

  @Test
  void dropsTheIndexOfPandasAndR() throws IOException {
    String rows =
        IntStream.range(0, 9).mapToObj(i -> i + ",0.5,1.5\n").collect(Collectors.joining());
    for (String header : List.of(",0,1\n", ",E,M\n", "\"E\",\"M\"\n")) {
      double[][] columns = read(header + rows).columns();
      assertThat(columns).as(header).hasDimensions(2, 9);
      assertThat(columns[0]).containsOnly(0.5);
    }
  }

  @Test
  void aSettingAboveTheTableIsATitle() throws IOException {
    assertThat(read("beta = 2.5\n" + "1 2 3\n".repeat(5)).names()).containsExactly("1", "2", "3");
  }

  @Test
  void takesNamesFromAComment() throws IOException {
    ColumnFile file = read("# bonds,steps\n# seed 4\n" + "66,35\n".repeat(5));
    assertThat(file.names()).containsExactly("bonds", "steps");
    assertThat(file.columns()[1]).containsOnly(35);
  }

  @Test
  void unpacksGzipAndRefusesACutOne() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(rows().getBytes(StandardCharsets.UTF_16));
    }
    Path file = Files.write(folder.resolve("series.gz"), packed.toByteArray());
    assertThat(ColumnFile.read(file).columns()).isDeepEqualTo(read(rows()).columns());
    Files.write(file, Arrays.copyOf(packed.toByteArray(), packed.size() - 20));
    assertThatThrownBy(() -> ColumnFile.read(file)).hasMessageContaining("gzip file is truncated");
  }

  private static String rows() {
    return IntStream.range(0, 30)
        .mapToObj(
            i -> String.format(Locale.ROOT, "%.3f,%.3e\n", 2 + Math.sin(i + 1), -40.1 - i % 7))
        .collect(Collectors.joining());
  }

  @Test
  void garbledFilesGiveFiniteNumbersOrACleanRefusal() throws IOException {
    Random random = new Random(3);
    String alphabet = "019.,;\"\t \n-+eDx#";
    for (int trial = 0; trial < 400; trial++) {
      StringBuilder text = new StringBuilder("a b\n" + "1.5 -2e3\n".repeat(8));
      for (int edit = 0; edit <= trial % 4; edit++) {
        text.setCharAt(
            random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
      }
      try {
        for (double[] column : read(text.toString()).columns()) {
          assertThat(Arrays.stream(column)).allMatch(Double::isFinite);
        }
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining(", line ");
      }
    }
  }
}
