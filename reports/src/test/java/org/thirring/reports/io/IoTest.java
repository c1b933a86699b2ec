package org.thirring.reports.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IoTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void decodesEveryUsualEncoding(String charset, boolean mark) throws IOException {
    Path file = folder.resolve("text");
    Files.writeString(
        file, (mark ? "\uFEFF" : "") + "1 ± 2\r\nµs\rend\n", Charset.forName(charset));
    assertThat(TextFiles.read(file, 100)).isEqualTo("1 ± 2\nµs\nend\n");
  }

  @Test
  void refusesWhatIsNotText() throws IOException {
    Path binary = Files.write(folder.resolve("b"), new byte[] {1, 0, 0, 4, 5, 6, 7, 8, 9, 9, 9, 9});
    assertThatThrownBy(() -> TextFiles.read(binary, 100)).hasMessageContaining("binary");
    assertThatThrownBy(() -> TextFiles.read(binary, 5)).hasMessageContaining("limit of 5 bytes");
    assertThatThrownBy(() -> TextFiles.read(folder, 5)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("x"), 5))
        .hasMessageContaining("no such");
  }

  @Test
  void createNeverOverwritesAndLeavesNoDraft() {
    Path file = folder.resolve("a/b.txt");
    AtomicFiles.create(file, "first");
    assertThatThrownBy(() -> AtomicFiles.create(file, "second"))
        .isInstanceOf(BadInputException.class);
    assertThat(file).hasContent("first");
    AtomicFiles.write(file, "third");
    assertThat(file).hasContent("third");
    assertThat(folder.resolve("a").toFile().list()).containsExactly("b.txt");
    assertThat(AtomicFiles.createFolder(folder, "a")).hasFileName("a-2");
  }

  @Test
  void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
    assertThat(Csv.of("a").row("=1+1", " @x", "-1+1", -1.5e-9, Double.NaN, "a,b").render())
        .isEqualTo("a\n'=1+1,' @x,'-1+1,-1.5E-9,,\"a,b\"\n");
  }

  @Test
  void tableAlignsNumbersAndDisarmsControlCharacters() {
    assertThat(TextTable.of("name", "n").row("a\nb", 100).row("c", 2).render())
        .isEqualTo("name    n\na b   100\nc       2\n");
  }

  @ParameterizedTest
  @CsvSource({
    "1.2345e-9,1.23e-9",
    "0.00012345,0.000123",
    "9.9996,10.0",
    "123456,123456",
    "-2e12,-2.00e12",
    "0,0",
    "NaN,n/a"
  })
  void printsSignificantDigits(double value, String text) {
    assertThat(Numbers.significant(value, 3)).isEqualTo(text);
  }

  @Test
  void printsTimes() {
    assertThat(Numbers.time(999.9e-9)).isEqualTo("1.00 µs");
    assertThat(Numbers.time(2e-12)).isEqualTo("0.00200 ns");
    assertThat(Numbers.duration(200)).isEqualTo("3 min 20 s");
  }
}
