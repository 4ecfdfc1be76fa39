package org.calib.cli.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.dsl.internal.source.ModelFiles;
import org.calib.dsl.internal.source.UnreadableFile;
import org.calib.engine.internal.run.UsageError;

/**
 * A model that the command line names.
 *
 * @param reportName where its reports go within the output folder, without an extension
 */
record ModelArgument(CalibResource model, String reportName) {
  /** Loads the models, or throws a {@link UsageError} for a path that names none. */
  static List<ModelArgument> load(List<String> arguments) {
    List<ModelArgument> models = new ArrayList<>();
    for (String argument : arguments) {
      try {
        CalibResource model = new ModelFiles().load(Path.of(argument));
        models.add(new ModelArgument(model, model.stem()));
      } catch (UnreadableFile e) {
        throw new UsageError("'" + argument + "' " + e.reason());
      } catch (InvalidPathException e) {
        throw new UsageError(
            "'"
                + argument
                + "' is not a valid path here. If it has letters beyond ASCII, use a UTF-8"
                + " locale.");
      }
    }
    return models;
  }
}
