package org.thirring.core.linalg;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.thirring.core.InvalidInputException;

/** The built-in backends, then those registered on the class path. */
public final class Backends {
  private Backends() {}

  /** All names, the built-in ones first. */
  public static List<String> names() {
    return List.copyOf(load().keySet());
  }

  /**
   * The fastest built-in backend in this JVM: {@code tuned} where {@link Simd#available()}, and
   * otherwise {@code ojalgo}, which beats the tuned backend's plain loops.
   */
  public static Backend fastest() {
    return Simd.available() ? new TunedBackend() : new OjAlgoBackend();
  }

  /** The backend of this name. */
  public static Backend named(String name) {
    Map<String, Backend> known = load();
    Backend backend = known.get(name);
    if (backend != null) {
      return backend;
    }
    throw new InvalidInputException(
        name.equals("openblas")
            ? "the backend 'openblas' is optional: build with the Maven profile -Popenblas"
            : "unknown backend '" + name + "'; choose from " + String.join(", ", known.keySet()));
  }

  private static Map<String, Backend> load() {
    List<Backend> found =
        new ArrayList<>(List.of(new EjmlBackend(), new OjAlgoBackend(), new TunedBackend()));
    try {
      ServiceLoader.load(Backend.class).forEach(found::add);
    } catch (ServiceConfigurationError broken) {
      throw new InvalidInputException("a registered backend does not load: " + broken.getMessage());
    }
    Map<String, Backend> known = new LinkedHashMap<>();
    for (Backend backend : found) {
      if (!backend.name().matches("[a-z0-9][a-z0-9-]*")
          || known.put(backend.name(), backend) != null) {
        throw new InvalidInputException(
            backend.getClass().getName()
                + " needs a name of its own in lower-case letters, digits and hyphens, not '"
                + backend.name()
                + "'");
      }
    }
    return known;
  }
}
