package org.calib.ui.internal.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;

/**
 * A text to insert, with the places in it that Tab steps through.
 *
 * @param exit where the cursor ends
 */
record Snippet(String text, List<IRegion> fields, int exit) {
  private static final Pattern FIELD = Pattern.compile("\\$\\{\\d+:([^}]*)}|\\$(\\d+)");

  static Snippet plain(String text) {
    return new Snippet(text, List.of(), text.length());
  }

  /** Reads the protocol's syntax as the server writes it: fields in order, and none nested. */
  static Snippet parse(String written) {
    StringBuilder text = new StringBuilder();
    List<IRegion> fields = new ArrayList<>();
    int exit = -1;
    Matcher field = FIELD.matcher(written);
    while (field.find()) {
      field.appendReplacement(text, "");
      if ("0".equals(field.group(2))) {
        exit = text.length();
      } else {
        String content = Objects.requireNonNullElse(field.group(1), "");
        fields.add(new Region(text.length(), content.length()));
        text.append(content);
      }
    }
    field.appendTail(text);
    return new Snippet(text.toString(), fields, exit < 0 ? text.length() : exit);
  }
}
