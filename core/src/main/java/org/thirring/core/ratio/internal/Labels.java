package org.thirring.core.ratio.internal;

import java.util.Arrays;
import java.util.Locale;
import org.thirring.core.InvalidInputException;

/** Enum constants as users write them: FREE_SITE is "free-site". */
public final class Labels {
  private Labels() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(String kind, E[] constants, String label) {
    for (E constant : constants) {
      if (of(constant).equals(label)) {
        return constant;
      }
    }
    String known = String.join(", ", Arrays.stream(constants).map(Labels::of).toList());
    throw new InvalidInputException("unknown " + kind + " '" + label + "'; choose from " + known);
  }
}
