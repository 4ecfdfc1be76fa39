package org.calib.ide.internal.assist;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Greek letters by their names, for keyboards that have none. */
final class Greek {
  /** Each letter by its name; a capital's name starts with a capital. */
  static final Map<String, String> LETTERS = letters();

  private Greek() {}

  private static Map<String, String> letters() {
    List<String> names =
        List.of(
            "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
            "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi",
            "chi", "psi", "omega");
    Map<String, String> letters = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      String letter = "αβγδεζηθικλμνξοπρστυφχψω".substring(i, i + 1);
      letters.put(name, letter);
      // The other capitals look like Latin ones.
      if ("γδθλξπσφψω".contains(letter)) {
        letters.put(
            Character.toUpperCase(name.charAt(0)) + name.substring(1),
            letter.toUpperCase(Locale.ROOT));
      }
    }
    return Collections.unmodifiableMap(letters);
  }

  /** As in gammaG for γG. */
  static String spelt(String name) {
    String spelt = name;
    for (Map.Entry<String, String> letter : LETTERS.entrySet()) {
      spelt = spelt.replace(letter.getValue(), letter.getKey());
    }
    return spelt;
  }
}
