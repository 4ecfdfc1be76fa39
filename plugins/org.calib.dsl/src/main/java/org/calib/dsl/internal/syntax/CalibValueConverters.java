package org.calib.dsl.internal.syntax;

import java.text.Normalizer;
import java.util.function.UnaryOperator;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.jspecify.annotations.Nullable;

/** Turns tokens into the names and texts of the model. */
public class CalibValueConverters extends AbstractDeclarativeValueConverterService {
  private record Converter(UnaryOperator<String> reading, UnaryOperator<String> writing)
      implements IValueConverter<String> {
    @Override
    public String toValue(@Nullable String token, INode node) {
      return token == null ? "" : reading.apply(token);
    }

    @Override
    public String toString(String value) {
      return writing.apply(value);
    }
  }

  /** One spelling for names that differ only in their Unicode form or their kind of prime. */
  public static String normalName(String written) {
    return normalText(written).replace('′', '\'').replace('’', '\'');
  }

  public static String normalText(String written) {
    return Normalizer.normalize(written, Normalizer.Form.NFC);
  }

  @ValueConverter(rule = "Name")
  public IValueConverter<String> name() {
    return new Converter(CalibValueConverters::normalName, name -> name);
  }

  /** Text has no escapes. */
  @ValueConverter(rule = "STRING")
  public IValueConverter<String> text() {
    return new Converter(
        token -> token.substring(1, Math.max(1, token.length() - 1)), text -> '"' + text + '"');
  }
}
