package org.thirring.reports.flight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedStackTrace;
import org.thirring.reports.flight.Profile.Frame;
import org.thirring.reports.flight.Profile.HotMethod;

/** Call stacks, root first, and the method that answers for each. */
final class Stacks {
  private static final Pattern PLATFORM =
      Pattern.compile("(java|javax|jdk|sun|com\\.sun|org\\.openjdk\\.jmh)\\.");

  private Stacks() {}

  /** The stack without hidden frames, whose names change from run to run. */
  static List<Frame> of(RecordedStackTrace trace) {
    List<Frame> stack = new ArrayList<>();
    for (RecordedFrame frame : trace.getFrames()) {
      RecordedMethod method = frame.getMethod();
      if (method != null && method.getType() != null && !method.isHidden()) {
        String name = method.getType().getName() + "." + method.getName();
        String kind = Objects.requireNonNullElse(frame.getType(), "");
        stack.add(new Frame(name, Math.max(0, frame.getLineNumber()), kind));
      }
    }
    Collections.reverse(stack);
    return stack;
  }

  /** Where JMH's timed loop is on the stack, or -1. */
  static int benchmarkLoop(List<Frame> stack) {
    for (int i = 0; i < stack.size(); i++) {
      if (stack.get(i).method().endsWith("jmhStub")) {
        return i;
      }
    }
    return -1;
  }

  static boolean isPlatform(Frame frame) {
    return PLATFORM.matcher(frame.method()).lookingAt();
  }

  /**
   * The innermost frame outside the JDK and JMH, so that a kernel is named and not the Vector API.
   * Failing that, the innermost frame.
   */
  static int owner(List<Frame> stack) {
    for (int i = stack.size() - 1; i >= 0; i--) {
      if (!isPlatform(stack.get(i))) {
        return i;
      }
    }
    return stack.size() - 1;
  }

  /** A method's class and name, without the package. */
  static String shortName(String method) {
    return method.substring(method.lastIndexOf('.', method.lastIndexOf('.') - 1) + 1);
  }

  static List<HotMethod> hotMethods(Map<List<Frame>, Long> stacks) {
    Map<String, Long> totals = new HashMap<>();
    Map<String, Map<Integer, Long>> lines = new HashMap<>();
    Map<String, Map<String, Long>> callers = new HashMap<>();
    stacks.forEach(
        (stack, samples) -> {
          stack.stream()
              .map(Frame::method)
              .distinct()
              .forEach(method -> totals.merge(method, samples, Long::sum));
          int owner = owner(stack);
          Frame frame = stack.get(owner);
          lines
              .computeIfAbsent(frame.method(), unused -> new HashMap<>())
              .merge(frame.line(), samples, Long::sum);
          callers
              .computeIfAbsent(frame.method(), unused -> new HashMap<>())
              .merge(owner == 0 ? "" : stack.get(owner - 1).method(), samples, Long::sum);
        });
    List<HotMethod> methods = new ArrayList<>();
    lines.forEach(
        (method, byLine) ->
            methods.add(
                new HotMethod(
                    method,
                    byLine.values().stream().mapToLong(Long::longValue).sum(),
                    totals.getOrDefault(method, 0L),
                    commonest(byLine),
                    commonest(Objects.requireNonNull(callers.get(method))))));
    methods.sort(
        Comparator.comparingLong(HotMethod::own).reversed().thenComparing(HotMethod::method));
    return List.copyOf(methods);
  }

  private static <K> K commonest(Map<K, Long> counts) {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
