package org.calib.ui.internal.assist;

import java.util.Arrays;
import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IInformationControlExtension2;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Shows a hover in plain widgets, so that nothing in a model is taken for markup. */
final class HoverControl extends AbstractInformationControl
    implements IInformationControlExtension2 {
  private static final int WIDEST = 560;

  private @Nullable Composite body;

  HoverControl(Shell parent) {
    super(parent, false);
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    body = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().applyTo(body);
    body.setBackground(parent.getBackground());
    body.setForeground(parent.getForeground());
  }

  @Override
  public void setInput(Object input) {
    Composite parent = Objects.requireNonNull(body);
    HoverContent content = (HoverContent) input;
    Arrays.stream(parent.getChildren()).forEach(Control::dispose);
    addText(parent, content.code(), JFaceResources.getTextFont());
    content.paragraphs().forEach(each -> addText(parent, each, JFaceResources.getDialogFont()));
    content
        .plot()
        .ifPresent(
            plot -> {
              Image image = onWhite(parent.getDisplay(), plot);
              Label label = new Label(parent, SWT.NONE);
              label.setBackground(parent.getBackground());
              label.setImage(image);
              label.addDisposeListener(event -> image.dispose());
            });
    parent.layout();
  }

  /** The plot's greys are too faint on the hover of a dark theme. */
  private static Image onWhite(Display display, ImageData plot) {
    Image clear = new Image(display, plot);
    Image card = new Image(display, plot.width, plot.height);
    GC gc = new GC(card);
    gc.setBackground(display.getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(card.getBounds());
    gc.drawImage(clear, 0, 0);
    gc.dispose();
    clear.dispose();
    return card;
  }

  private static void addText(Composite parent, String content, Font font) {
    StyledText text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP);
    text.setText(content);
    text.setFont(font);
    text.setCaret(null);
    text.setBackground(parent.getBackground());
    text.setForeground(parent.getForeground());
    int width = Math.min(WIDEST, text.computeSize(SWT.DEFAULT, SWT.DEFAULT).x);
    GridDataFactory.fillDefaults().grab(true, false).hint(width, SWT.DEFAULT).applyTo(text);
  }

  @Override
  public boolean hasContents() {
    return body != null && body.getChildren().length > 0;
  }

  @Override
  public Point computeSizeHint() {
    return getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true);
  }

  /** The editor's own limit of twelve lines would cut the plot off. */
  @Override
  public Point computeSizeConstraints(int widthInChars, int heightInChars) {
    return new Point(WIDEST + 40, WIDEST);
  }

  @Override
  public IInformationControlCreator getInformationPresenterControlCreator() {
    return HoverControl::new;
  }
}
