package org.calib.ui.internal.assist;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.ImageData;

/** A hover: a declaration, plain paragraphs, and for a random variable its density. */
record HoverContent(String code, List<String> paragraphs, Optional<ImageData> plot) {
  private static final String CODE_START = "```calib\n";
  private static final String CODE_END = "\n```";
  private static final Pattern PLOT =
      Pattern.compile("!\\[density]\\(data:image/svg\\+xml;base64,(.*)\\)");

  /** Reads the little Markdown that the server writes. A model's own text comes escaped. */
  static HoverContent parse(String markdown) {
    int codeEnd = markdown.indexOf(CODE_END, CODE_START.length());
    List<String> paragraphs = new ArrayList<>();
    Optional<ImageData> plot = Optional.empty();
    for (String paragraph : markdown.substring(codeEnd + CODE_END.length()).split("\n\n", -1)) {
      Matcher picture = PLOT.matcher(paragraph);
      if (picture.matches()) {
        plot = draw(Base64.getDecoder().decode(picture.group(1)));
      } else if (!paragraph.isBlank()) {
        paragraphs.add(paragraph.replaceAll("\\\\(.)", "$1"));
      }
    }
    return new HoverContent(markdown.substring(CODE_START.length(), codeEnd), paragraphs, plot);
  }

  private static Optional<ImageData> draw(byte[] svg) {
    try {
      return Optional.of(new ImageData(new ByteArrayInputStream(svg)));
    } catch (SWTException | LinkageError noRenderer) {
      // SVG needs Java's own fonts, which some installations lack. The numbers say enough.
      return Optional.empty();
    }
  }

  String text() {
    return Stream.concat(Stream.of(code), paragraphs.stream()).collect(Collectors.joining("\n"));
  }
}
