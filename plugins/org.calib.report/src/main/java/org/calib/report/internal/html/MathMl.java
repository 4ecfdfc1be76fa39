package org.calib.report.internal.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.calib.engine.internal.result.Formula;
import org.calib.report.internal.document.Precedence;
import org.calib.report.internal.document.Xml;

/** Typesets a formula as MathML. */
final class MathMl {
  private static final Map<String, String> SIGNS =
      Map.of(">=", "≥", "<=", "≤", "==", "=", "!=", "≠", "-", "−", "*", "·", "×", "·");
  private static final Map<String, String> FUNCTIONS =
      Map.of("sum", "Σ", "Phi", "Φ", "Phi_inv", "Φ⁻¹");
  private static final Pattern SUBSCRIPTED =
      Pattern.compile(
          "([^_]+)_(.+?)('*)|(\\p{IsGreek})([\\p{IsLatin}\\d]{1,4})('*)|(\\p{Lu})(\\p{Ll}|\\d+)('*)");

  private MathMl() {}

  /** In pieces that end at operators, since a line can break only between two math elements. */
  static String of(Formula formula) {
    List<List<Xml>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
    split(formula, pieces);
    return pieces.stream()
        .map(piece -> new Xml("math").with("displaystyle", true).add(piece).toString())
        .collect(Collectors.joining("<wbr>"));
  }

  private static void split(Formula formula, List<List<Xml>> pieces) {
    if (!(formula instanceof Formula.Infix infix)
        || infix.operators().contains("/")
        || infix.operators().contains("^")) {
      pieces.get(pieces.size() - 1).add(node(formula));
      return;
    }
    for (int i = 0; i < infix.operands().size(); i++) {
      if (i > 0) {
        pieces.add(new ArrayList<>(List.of(operator(infix.operators().get(i - 1)))));
      }
      Formula operand = infix.operands().get(i);
      if (needsBrackets(operand, infix, i)) {
        pieces.get(pieces.size() - 1).add(fenced("(", node(operand), ")"));
      } else {
        split(operand, pieces);
      }
    }
  }

  private static Xml node(Formula formula) {
    if (formula instanceof Formula.Figure figure) {
      return new Xml("mn").text(figure.text());
    } else if (formula instanceof Formula.Quoted quoted) {
      return new Xml("mtext").text("“" + quoted.text() + "”");
    } else if (formula instanceof Formula.Name name) {
      return name(name.name());
    } else if (formula instanceof Formula.Prefix prefix) {
      Xml operand = node(prefix.operand());
      Xml sign = prefix.operator().equals("not") ? word("not") : new Xml("mo").text("−");
      return new Xml("mrow")
          .add(
              sign,
              Precedence.of(prefix.operand()) <= Precedence.of(prefix)
                  ? fenced("(", operand, ")")
                  : operand);
    } else if (formula instanceof Formula.Applied call) {
      return call(call);
    } else if (formula instanceof Formula.Listed list) {
      return fenced("[", separated(list.items()), "]");
    }
    return formula instanceof Formula.Cases cases ? cases(cases) : infix((Formula.Infix) formula);
  }

  private static Xml name(String name) {
    Matcher parts = SUBSCRIPTED.matcher(name);
    if (!parts.matches()) {
      return identifier(name.equals("pi") ? "π" : name);
    }
    int first = parts.group(1) != null ? 1 : parts.group(4) != null ? 4 : 7;
    return new Xml("msub")
        .add(
            identifier(parts.group(first) + parts.group(first + 2)),
            new Xml("mtext").text(parts.group(first + 1).replace('_', ',')));
  }

  /** Italic by style: MathML's own italics are letters that many fonts lack. */
  private static Xml identifier(String name) {
    return new Xml("mi")
        .with("mathvariant", "normal", "style", "font-style:italic")
        .text(name.replace('\'', '′'));
  }

  private static Xml call(Formula.Applied call) {
    Xml arguments = separated(call.arguments());
    return switch (call.arguments().size() == 1 ? call.function() : "") {
      case "sqrt" -> new Xml("msqrt").add(arguments);
      case "abs" -> fenced("|", arguments, "|");
      default ->
          new Xml("mrow")
              .add(
                  new Xml("mtext").text(FUNCTIONS.getOrDefault(call.function(), call.function())),
                  fenced("(", arguments, ")"));
    };
  }

  private static Xml cases(Formula.Cases first) {
    Xml table = new Xml("mtable");
    Formula rest = first;
    for (; rest instanceof Formula.Cases branch; rest = branch.otherwise()) {
      table.add(
          new Xml("mtr")
              .add(
                  new Xml("mtd").add(node(branch.then())),
                  new Xml("mtd").add(word("if"), node(branch.condition()))));
    }
    table.add(
        new Xml("mtr").add(new Xml("mtd").add(node(rest)), new Xml("mtd").add(word("otherwise"))));
    return new Xml("mrow").add(new Xml("mo").text("{"), table);
  }

  private static Xml infix(Formula.Infix infix) {
    List<Formula> operands = infix.operands();
    if (infix.operators().get(0).equals("^")) {
      Xml base = node(operands.get(0));
      boolean bare =
          Precedence.of(operands.get(0)) > Precedence.of(infix)
              && !(operands.get(0) instanceof Formula.Figure figure && figure.text().contains(" "));
      return new Xml("msup").add(bare ? base : fenced("(", base, ")"), node(operands.get(1)));
    } else if (infix.operators().contains("/")) {
      return new Xml("mfrac").add(product(infix, false), product(infix, true));
    }
    Xml row = new Xml("mrow");
    for (int i = 0; i < operands.size(); i++) {
      if (i > 0) {
        row.add(operator(infix.operators().get(i - 1)));
      }
      row.add(
          needsBrackets(operands.get(i), infix, i)
              ? fenced("(", node(operands.get(i)), ")")
              : node(operands.get(i)));
    }
    return row;
  }

  /** The factors above, or below, the line of a fraction. */
  private static Xml product(Formula.Infix infix, boolean below) {
    List<Formula> factors =
        IntStream.range(0, infix.operands().size())
            .filter(i -> (i > 0 && infix.operators().get(i - 1).equals("/")) == below)
            .mapToObj(infix.operands()::get)
            .toList();
    return node(
        factors.size() == 1
            ? factors.get(0)
            : new Formula.Infix(factors, Collections.nCopies(factors.size() - 1, "*")));
  }

  private static boolean needsBrackets(Formula operand, Formula.Infix outer, int index) {
    boolean fraction = operand instanceof Formula.Infix inner && inner.operators().contains("/");
    return !fraction && Precedence.needsBrackets(operand, outer, index);
  }

  private static Xml operator(String operator) {
    return Character.isLetter(operator.charAt(0))
        ? word(operator)
        : new Xml("mo").with("form", "infix").text(SIGNS.getOrDefault(operator, operator));
  }

  private static Xml word(String word) {
    return new Xml("mtext").text("\u2005" + word + "\u2005");
  }

  private static Xml separated(List<Formula> items) {
    Xml row = new Xml("mrow");
    IntStream.range(0, items.size())
        .forEach(
            i ->
                row.add(
                    i == 0
                        ? List.of(node(items.get(i)))
                        : List.of(new Xml("mo").text(","), node(items.get(i)))));
    return row;
  }

  private static Xml fenced(String open, Xml inner, String close) {
    boolean tall = inner.toString().matches("(?s).*<(mfrac|mtable).*");
    return new Xml("mrow")
        .add(
            new Xml("mo").with("stretchy", tall).text(open),
            inner,
            new Xml("mo").with("stretchy", tall).text(close));
  }
}
