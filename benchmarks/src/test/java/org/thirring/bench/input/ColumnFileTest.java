package org.thirring.bench.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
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
