package org.thirring.core.sampling;

import java.util.Locale;

/** How the fermion bag moves through its configurations. */
public enum Updates {
  /** Local updates under learned multicanonical weights, which cross barriers in the bond count. */
  AUTO,
  /** The plain Metropolis chain, run from both the empty and a packed lattice. */
  LOCAL;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
