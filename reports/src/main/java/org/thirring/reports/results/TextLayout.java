package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The table that JMH prints, in old and new versions, alone or inside a build's log. */
final class TextLayout implements Layout {
  private static final Pattern WORD = Pattern.compile("[^\\s\\h]+");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\w$]++\\.[\\p{L}\\w$.]*+(:\\S*+)?");
  private static final Pattern BARE_NAME =
      Pattern.compile("([a-z]\\w*+\\.)*+[A-Z][\\w$]*+\\.[\\w$.]++(:\\S++)?");
  private static final Pattern NUMBER = Pattern.compile("[-+−]?(\\d.*|NaN|INF|Infinity|∞)");
  private static final Pattern TINY = Pattern.compile("0|10[^\\d.,].*");
  private static final Pattern SIGNED_ERROR = Pattern.compile("\\D++[\\d.,]++");
  private static final Pattern LIKE_A_ROW =
      Pattern.compile(
          "\\b(thrpt|avgt|sample|ss)\\b.*\\d|\\d[.,]\\d{3}\\s++(ops/\\w|\\S++(?<=/op))");
  private static final Set<String> COUNTS = Set.of("Thr", "Cnt", "Count", "Samples", "Sec");

  private record Word(String text, int start, int end) {}

  private final String file;
  private final int prefix;
  private final int nameStart;
  private final List<Word> params;
  private final List<String> counts;

  private TextLayout(String file, List<Word> header, int benchmark, int mode) {
    this.file = file;
    prefix = benchmark;
    nameStart = header.get(benchmark).start();
    params = header.subList(benchmark + 1, mode);
    counts = header.stream().skip(mode).map(Word::text).filter(COUNTS::contains).toList();
  }

  /** The layout under this line, if it is a header. */
  static Optional<Layout> under(String file, String line) {
    List<Word> header = words(line);
    List<String> titles = texts(header);
    int benchmark = titles.indexOf("Benchmark");
    int mode = titles.indexOf("Mode");
    return benchmark >= 0
            && mode > benchmark
            && titles.contains("Units")
            && titles.subList(benchmark + 1, mode).stream().allMatch(t -> t.matches("\\(.+\\)"))
        ? Optional.of(new TextLayout(file, header, benchmark, mode))
        : Optional.empty();
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches() && !text.endsWith(".");
  }

  @Override
  public List<TableRow> rows(List<String> lines, int firstLine, Warnings warnings) {
    List<TableRow> rows = new ArrayList<>();
    List<String> ownersParams = List.of();
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i);
      List<Word> words = withoutPrefix(words(text));
      if (words.isEmpty() || words.get(0).text().startsWith("#")) {
        continue;
      }
      int mode = words.size() - 1;
      while (mode > 0 && !TableRow.MODES.contains(words.get(mode).text())) {
        mode--;
      }
      boolean named = isName(words.get(0).text());
      boolean numbers =
          words.stream().skip(mode + 1L).limit(2).anyMatch(w -> isNumber(w.text()))
              && words.size() > mode + 2;
      boolean adjoining = firstLine + i == (rows.isEmpty() ? firstLine : last(rows).line() + 1);
      if (mode > 0 && (named || numbers)) {
        if (words.get(0).text().contains(":")) {
          List<Word> joined = withWholeName(text, words, mode, ownersParams);
          mode -= words.size() - joined.size();
          words = joined;
        } else {
          ownersParams = texts(words.subList(1, mode));
        }
        rows.add(row(text, words, mode, firstLine + i));
      } else if (i == lines.size() - 1 && (named || startsLikeLast(words, rows))) {
        throw TableRow.bad(file, firstLine + i, "the row ends early; the file is truncated");
      } else if ((named && adjoining)
          || (text.length() < 2000 && LIKE_A_ROW.matcher(text).find())) {
        warnings.add(
            "unread",
            firstLine + i,
            "left out " + ResultFiles.quote(text.strip()) + ", a row that is cut or damaged");
      }
    }
    return rows;
  }

  /** A build's prefix, such as [INFO], may stand before the header alone. */
  private List<Word> withoutPrefix(List<Word> all) {
    boolean bare = !all.isEmpty() && BARE_NAME.matcher(all.get(0).text()).matches();
    boolean prefixed = all.size() > prefix && isName(all.get(prefix).text());
    return bare && !prefixed ? all : all.subList(Math.min(prefix, all.size()), all.size());
  }

  /** A secondary metric's name may hold spaces. It ends where its owner's parameters begin. */
  private static List<Word> withWholeName(
      String text, List<Word> words, int mode, List<String> ownersParams) {
    int end = mode - ownersParams.size();
    if (end < 2 || !texts(words.subList(end, mode)).equals(ownersParams)) {
      return words;
    }
    int from = words.get(0).start();
    int to = words.get(end - 1).end();
    List<Word> joined = new ArrayList<>(words.subList(end, words.size()));
    joined.add(0, new Word(text.substring(from, to), from, to));
    return joined;
  }

  private static List<String> texts(List<Word> words) {
    return words.stream().map(Word::text).toList();
  }

  private static boolean isNumber(String word) {
    return NUMBER.matcher(word).matches();
  }

  private static TableRow last(List<TableRow> rows) {
    return rows.get(rows.size() - 1);
  }

  private static boolean startsLikeLast(List<Word> words, List<TableRow> rows) {
    return words.size() == 1
        && !rows.isEmpty()
        && last(rows).key().benchmark().startsWith(words.get(0).text());
  }

  /** After the mode come the counts, if any, then score, error and unit. */
  private TableRow row(String text, List<Word> words, int mode, int line) {
    List<String> rest = words.stream().skip(mode + 1L).map(Word::text).toList();
    if (rest.size() < 2 || NUMBER.matcher(rest.get(rest.size() - 1)).matches()) {
      throw TableRow.bad(file, line, "the row lacks its score or unit; the file is truncated");
    }
    int unit = rest.size() - 1;
    while (unit > 1 && rest.get(unit - 1).matches("[A-Za-z]+") && !isNumber(rest.get(unit - 1))) {
      unit--; // A profiler's unit may be several words.
    }
    List<String> cells = cells(rest.subList(0, unit));
    int sign = cells.indexOf("±");
    int score = sign >= 0 ? sign - 1 : Math.min(counts.size(), cells.size() - 1);
    List<String> after = cells.subList(sign >= 0 ? sign + 1 : score + 1, cells.size());
    if (score < 0 || score > counts.size() || after.size() > 1) {
      throw TableRow.bad(file, line, "expected a score, an error and a unit after the mode");
    }
    boolean threaded = counts.indexOf("Thr") == 0 && score > 0 && cells.get(0).matches("\\d{1,9}");
    return new TableRow(
        line,
        new ResultKey(
            words.get(0).text(),
            params(text, words.subList(0, mode), line),
            words.get(mode).text(),
            threaded ? Integer.parseInt(cells.get(0)) : 0),
        cells.get(score),
        after.isEmpty() ? "" : after.get(0),
        String.join(" ", rest.subList(unit, rest.size())));
  }

  /**
   * Wrong encodings turn ± and ≈ into almost anything, so they are told by their place: a sign
   * before "0" or a power of ten is ≈, and any other is ±.
   */
  private static List<String> cells(List<String> words) {
    List<String> cells = new ArrayList<>();
    int next = 0;
    while (next < words.size()) {
      String word = words.get(next++);
      if (NUMBER.matcher(word).matches()) {
        cells.add(word);
      } else if (next < words.size()
          && !word.contains("±")
          && TINY.matcher(words.get(next)).matches()) {
        cells.add("≈ " + words.get(next++));
      } else if (SIGNED_ERROR.matcher(word).matches()) {
        cells.add("±");
        cells.add(word.replaceFirst("^\\D+", ""));
      } else {
        cells.add("±");
      }
    }
    return cells;
  }

  /** A value with spaces is found by the right edge of its column. */
  private Map<String, String> params(String text, List<Word> words, int line) {
    Map<String, String> values = new LinkedHashMap<>();
    int shift = words.get(0).start() - nameStart;
    boolean oneWordEach = words.size() == params.size() + 1;
    boolean aligned =
        words.size() == 1
            || params.stream().anyMatch(p -> p.end() + shift == words.get(words.size() - 1).end());
    int next = 1;
    for (Word param : params) {
      int first = next;
      if (oneWordEach) {
        next++;
      } else {
        while (next < words.size() && words.get(next).end() <= param.end() + shift) {
          next++;
        }
      }
      String value =
          next == first ? "" : text.substring(words.get(first).start(), words.get(next - 1).end());
      if (!value.equals("N/A")) {
        values.put(param.text().substring(1, param.text().length() - 1), value);
      }
    }
    if (!oneWordEach && (!aligned || next < words.size())) {
      throw TableRow.bad(file, line, "the parameters do not line up with the header");
    }
    return values;
  }

  private static List<Word> words(String line) {
    return WORD.matcher(line)
        .results()
        .limit(10_000)
        .map(word -> new Word(word.group(), word.start(), word.end()))
        .toList();
  }

  /** JMH prints three decimals and never groups digits. */
  @Override
  public String likelyDecimalMarks() {
    return ".,";
  }

  @Override
  public boolean trustsDecimalPoint() {
    return true;
  }
}
