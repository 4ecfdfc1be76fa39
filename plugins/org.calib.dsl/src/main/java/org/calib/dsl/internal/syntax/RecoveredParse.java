package org.calib.dsl.internal.syntax;

import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseResult;

/** The model of the statements that parse, with the damage to the rest. */
public final class RecoveredParse extends ParseResult {
  private final Damage damage;

  RecoveredParse(IParseResult parsed, Damage damage) {
    super(parsed.getRootASTElement(), parsed.getRootNode(), false);
    this.damage = damage;
  }

  public Damage damage() {
    return damage;
  }
}
