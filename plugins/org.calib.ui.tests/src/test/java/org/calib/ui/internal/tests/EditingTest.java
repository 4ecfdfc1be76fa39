package org.calib.ui.internal.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

/** The commands that change a model. */
class EditingTest extends InWorkbench {
  private static final String IMPORTER = "import \"loads.calib\"\nshow x = load + load\n";

  @Test
  void completionTurnsANameIntoItsGreekLetter() throws Exception {
    Editor editor = open("a.calib", "factor γG = 1.35\nshow x = gam");
    editor.goToEnd();
    editor.press(SWT.CTRL, ' ');
    editor.take("γG");
    assertEquals("factor γG = 1.35\nshow x = γG", editor.text());
  }

  @Test
  void aDotOpensAListThatClosesWhenTheNameIsFinished() throws Exception {
    Editor editor = open("tie.calib", TIE + "show x = tie");
    Bench.await("the check", () -> !editor.annotations("error").isEmpty());
    editor.goToEnd();
    editor.press(0, '.');
    Bench.awaitText("beta", Editor::offers);
    "beta".chars().forEach(letter -> editor.press(0, letter));
    Bench.await("the list to close", () -> Editor.offers().isEmpty());
    editor.press(0, SWT.CR);
    assertEquals(TIE + "show x = tie.beta\n", editor.text());
  }

  @Test
  void enterEndsALineThatEndsInANumberOrAName() throws Exception {
    Editor editor = open("a.calib", "show k = 1\nparam ratio = 5\nparam r = ");
    editor.goToEnd();
    editor.press(0, '2');
    Bench.awaitText("k = 1", editor::results);
    editor.press(0, SWT.CR);
    "show x = r".chars().forEach(letter -> editor.press(0, letter));
    Bench.awaitText("x = 2", editor::results);
    editor.press(0, SWT.CR);
    assertEquals("show k = 1\nparam ratio = 5\nparam r = 2\nshow x = r\n", editor.text());
  }

  @Test
  void aSnippetStepsThroughItsFieldsAndKeepsTheLineEnds() throws Exception {
    Editor editor = open("a.calib", "param k = 1\r\nanal");
    editor.goToEnd();
    editor.press(SWT.CTRL, ' ');
    editor.take("analysis …");
    assertEquals(
        "param k = 1\r\nanalysis today of ultimate {\r\n  method form\r\n}", editor.text());
    assertEquals("today", editor.selected());
    editor.press(0, SWT.TAB);
    assertEquals("ultimate", editor.selected());
  }

  @Test
  void aQuickFixMendsAMisspeltName() throws Exception {
    Editor editor = open("tie.calib", TIE.replace("mean = load", "mean = laod"));
    Bench.awaitText("laod", () -> editor.annotations("error"));
    editor.goTo("random S");
    editor.press(SWT.MOD1, '1');
    editor.take("Change to 'load'");
    assertEquals(TIE, editor.text());
    Bench.awaitEqual(List.of(), () -> problems("tie.calib"));
  }

  @Test
  void formattingKeepsTheCursorAndIsUndoneInOneStep() throws Exception {
    String untidy = "param  k=1\r\nlet   a=k // kept\r\nshow x=a+k";
    Editor editor = open("a.calib", untidy);
    editor.goTo("a=k");
    editor.press(SWT.MOD1 | SWT.SHIFT, 'f');
    Bench.awaitEqual("param k = 1\r\nlet a = k // kept\r\nshow x = a + k\r\n", editor::text);
    assertEquals(1, editor.widget().getLineAtOffset(editor.widget().getCaretOffset()));
    editor.viewer().doOperation(ITextOperationTarget.UNDO);
    assertEquals(untidy, editor.text());
  }

  @Test
  void typingBeforeTheFormatterAnswersLosesNothing() throws Exception {
    Editor editor = open("a.calib", "show  x=1\n");
    editor.press(SWT.MOD1 | SWT.SHIFT, 'f');
    editor.replace("1", "12");
    Bench.awaitText("x = 12", editor::results);
    assertEquals("show  x=12\n", editor.text());
  }

  @Test
  void renameReachesClosedFiles() throws Exception {
    write("a.calib", IMPORTER);
    Editor loads = open("loads.calib", "param load = 100\n");
    rename(loads, "load", "Q");
    Bench.awaitEqual("param Q = 100\n", loads::text);
    Editor importer =
        new Editor((ITextEditor) IDE.openEditor(Bench.page(), project.getFile("a.calib")));
    assertEquals("import \"loads.calib\"\nshow x = Q + Q\n", importer.text());
    Bench.awaitText("x = 200", importer::results);
  }

  @Test
  void aRenameThatWouldClashIsRefusedWithTheReason() throws Exception {
    Editor editor = open("tie.calib", TIE);
    CompletableFuture<String> refusal = Bench.onDialog("would clash", Bench::pressOk);
    rename(editor, "load", "R");
    Bench.awaitText("'R' would clash", () -> refusal.getNow(""));
    assertEquals(TIE, editor.text());
  }

  private static void rename(Editor editor, String old, String name) {
    editor.goTo(old);
    Bench.onDialog(
        "New name for '" + old + "'",
        dialog -> {
          Bench.widgets(dialog.getShell(), Text.class).get(0).setText(name);
          Bench.pressOk(dialog);
        });
    editor.press(SWT.ALT | SWT.SHIFT, 'r');
  }

  @Test
  void theWizardWritesAndOpensTheChosenTemplate() throws Exception {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IWorkbenchWizard wizard =
        workbench.getNewWizardRegistry().findWizard("org.calib.ui.newModel").createWizard();
    wizard.init(workbench, new StructuredSelection(project));
    WizardDialog dialog = new WizardDialog(Bench.page().getWorkbenchWindow().getShell(), wizard);
    dialog.setBlockOnOpen(false);
    dialog.open();
    Bench.widgets(dialog.getShell(), Combo.class).get(0).setText("analysis");
    Bench.pressOk(dialog);
    Editor editor = Editor.active();
    assertEquals(project.getFile("model.calib").readString(), editor.text());
    assertFalse(editor.text().contains("\ncalibration "));
    Bench.awaitText("β = ", editor::results);
  }
}
