package org.thirring.reports.io;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The one decoder of users' text. A byte-order mark decides the encoding; without one, the file is
 * UTF-16 if its zero bytes say so, UTF-8 if it is valid as such but for stray bytes, and otherwise
 * Windows-1252. A gzip file is unpacked on the way.
 */
public final class TextFiles {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final int PIPE_LIMIT = 128 << 20;
  private static final int HEAD = 512;
  private static final int BUFFER = 1 << 16;

  /** The first bytes of zip, gzip, bzip2, xz and zstd. */
  private static final Pattern ARCHIVE =
      Pattern.compile("504b0304|1f8b.*|425a683.|fd377a58|28b52ffd");

  private interface Bytes {
    InputStream open() throws IOException;
  }

  private TextFiles() {}

  /** The whole text, with every kind of line end turned into {@code \n}. */
  public static String read(Path file, long maxBytes) {
    try (Reader in = open(file, maxBytes)) {
      StringWriter text = new StringWriter();
      in.transferTo(text);
      return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** Streams the text. A folder, or a missing, binary or oversized file, is bad input. */
  public static BufferedReader open(Path file, long maxBytes) {
    try {
      Bytes source = unpacked(file, source(file, maxBytes), maxBytes);
      BufferedReader in =
          new BufferedReader(new InputStreamReader(source.open(), charset(file, source)), BUFFER);
      do {
        in.mark(1);
      } while (in.read() == 0xFEFF);
      in.reset();
      return in;
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /**
   * Whether a regular file is read as Windows-1252, which is a guess: no code page names itself.
   */
  public static boolean isLegacy(Path file) {
    try {
      return Files.isRegularFile(file)
          && charset(file, unpacked(file, () -> Files.newInputStream(file), Long.MAX_VALUE))
              .equals(LEGACY);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** The refusal of a file past a limit on its size. */
  public static BadInputException tooLarge(Path file, long maxBytes) {
    String limit = maxBytes >= 1 << 20 ? (maxBytes >> 20) + " MiB" : maxBytes + " bytes";
    return new BadInputException(file + ": larger than the limit of " + limit);
  }

  private static Bytes source(Path file, long maxBytes) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a folder, not a file");
    }
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file");
    }
    if (Files.isRegularFile(file)) {
      if (Files.size(file) > maxBytes) {
        throw tooLarge(file, maxBytes);
      }
      return () -> Files.newInputStream(file);
    }
    // A pipe can be read only once.
    int limit = (int) Math.min(maxBytes, PIPE_LIMIT);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(limit + 1);
      if (content.length > limit) {
        throw tooLarge(file, limit);
      }
      return () -> new ByteArrayInputStream(content);
    }
  }

  /** A gzip file is read through once, so that damage and excess are refused before any parsing. */
  private static Bytes unpacked(Path file, Bytes packed, long maxBytes) throws IOException {
    try (InputStream in = packed.open()) {
      if (in.read() != 0x1f || in.read() != 0x8b) {
        return packed;
      }
    }
    try (InputStream raw = packed.open();
        InputStream in = new GZIPInputStream(raw, BUFFER)) {
      byte[] buffer = new byte[BUFFER];
      long size = 0;
      for (int count = 0; count >= 0; count = in.read(buffer)) {
        size += count;
        if (size > maxBytes) {
          throw tooLarge(file, maxBytes);
        }
      }
    } catch (EOFException | ZipException damaged) {
      throw new BadInputException(
          file
              + ": the gzip file is truncated or damaged; zcat recovers the part before the fault");
    }
    return () -> new GZIPInputStream(packed.open(), BUFFER);
  }

  private static Charset charset(Path file, Bytes source) throws IOException {
    byte[] head;
    try (InputStream in = source.open()) {
      head = in.readNBytes(HEAD);
    }
    String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (magic.equals("fffe0000") || magic.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (magic.startsWith("fffe") || magic.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    if (ARCHIVE.matcher(magic).matches()) {
      throw new BadInputException(
          file + ": is an archive or a workbook, not text; unpack it, or save it as CSV");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] > 0) {
      int most = Math.max(zeros[0], zeros[1]);
      if (most < head.length / 4 || Math.min(zeros[0], zeros[1]) > most / 8) {
        throw new BadInputException(file + ": is binary, not text");
      }
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return magic.startsWith("efbbbf") || isMostlyUtf8(source) ? StandardCharsets.UTF_8 : LEGACY;
  }

  /** A stray byte in a long log must not garble every ± and µ in it. */
  private static boolean isMostlyUtf8(Bytes source) throws IOException {
    long valid = 0;
    long broken = 0;
    try (Reader in = new InputStreamReader(source.open(), StandardCharsets.UTF_8)) {
      char[] buffer = new char[BUFFER];
      for (int count = 0; count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          broken += buffer[i] == '\uFFFD' ? 1 : 0;
          valid += buffer[i] > 127 && buffer[i] != '\uFFFD' ? 1 : 0;
        }
      }
    }
    return valid >= 2 * broken || isUtf8(source);
  }

  private static boolean isUtf8(Bytes source) throws IOException {
    try (Reader in = new InputStreamReader(source.open(), StandardCharsets.UTF_8.newDecoder())) {
      in.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException notUtf8) {
      return false;
    }
  }
}
