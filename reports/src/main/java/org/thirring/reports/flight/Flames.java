package org.thirring.reports.flight;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import one.convert.Arguments;
import one.convert.CallStack;
import one.convert.FlameGraph;
import one.convert.Frame;
import org.thirring.reports.html.Page;

/** The flame graph of a profile, drawn by async-profiler's converter. */
final class Flames {
  private static final double NARROWEST_PERCENT = 0.1;
  private static final int ROW_PIXELS = 16;
  private static final int CHROME_PIXELS = 90;
  private static final int LOWEST_PIXELS = 260;
  private static final int HIGHEST_PIXELS = 720;

  private Flames() {}

  static void addTo(Page page, Profile profile) {
    Arguments arguments = new Arguments();
    arguments.title = "CPU samples";
    arguments.inverted = true;
    arguments.minwidth = NARROWEST_PERCENT;
    FlameGraph graph = new FlameGraph(arguments);
    profile.stacks().forEach((stack, samples) -> graph.addSample(calls(stack), samples));
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
    int depth = profile.stacks().keySet().stream().mapToInt(List::size).max().orElse(0);
    int height = Math.max(LOWEST_PIXELS, CHROME_PIXELS + ROW_PIXELS * depth);
    page.frame(
        "Flame graph", html.toString(StandardCharsets.UTF_8), Math.min(HIGHEST_PIXELS, height));
  }

  private static CallStack calls(List<Profile.Frame> stack) {
    CallStack calls = new CallStack();
    for (Profile.Frame frame : stack) {
      // The converter writes names into a script as they are.
      String name =
          Stacks.shortName(frame.method())
              .replace('<', '‹')
              .replace('>', '›')
              .replaceAll("\\p{Cntrl}", " ");
      calls.push(
          name,
          switch (frame.kind()) {
            case "Interpreted" -> Frame.TYPE_INTERPRETED;
            case "Inlined" -> Frame.TYPE_INLINED;
            case "Native" -> Frame.TYPE_NATIVE;
            default -> Frame.TYPE_JIT_COMPILED;
          });
    }
    return calls;
  }
}
