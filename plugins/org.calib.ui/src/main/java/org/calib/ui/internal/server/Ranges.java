package org.calib.ui.internal.server;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Converts between a document's offsets and the protocol's positions, and keeps both in bounds. */
public final class Ranges {
  private Ranges() {}

  public static Position position(IDocument document, int offset) {
    try {
      int line = document.getLineOfOffset(offset);
      return new Position(line, offset - document.getLineOffset(line));
    } catch (BadLocationException pastTheEnd) {
      return new Position(document.getNumberOfLines(), 0);
    }
  }

  public static int offset(IDocument document, Position position) {
    try {
      IRegion line = document.getLineInformation(position.getLine());
      return line.getOffset() + Math.min(position.getCharacter(), line.getLength());
    } catch (BadLocationException pastTheEnd) {
      return document.getLength();
    }
  }

  public static int lineStart(IDocument document, int line) {
    return offset(document, new Position(line, 0));
  }

  public static IRegion region(IDocument document, Range range) {
    int start = offset(document, range.getStart());
    return new Region(start, Math.max(0, offset(document, range.getEnd()) - start));
  }

  public static String text(IDocument document, IRegion region) {
    try {
      return document.get(region.getOffset(), region.getLength());
    } catch (BadLocationException pastTheEnd) {
      return "";
    }
  }

  /** The name, number or keyword that touches an offset; it may be empty. */
  public static IRegion word(IDocument document, int offset) {
    int start = offset;
    int end = offset;
    while (isInWord(document, start - 1)) {
      start--;
    }
    while (isInWord(document, end)) {
      end++;
    }
    return new Region(start, end - start);
  }

  private static boolean isInWord(IDocument document, int offset) {
    try {
      char each = document.getChar(offset);
      return Character.isUnicodeIdentifierPart(each)
          || Character.isSurrogate(each)
          || "'′’".indexOf(each) >= 0;
    } catch (BadLocationException outside) {
      return false;
    }
  }
}
