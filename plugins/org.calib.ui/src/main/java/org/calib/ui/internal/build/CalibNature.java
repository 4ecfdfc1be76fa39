package org.calib.ui.internal.build;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.jspecify.annotations.Nullable;

/** Marks a project whose models are checked and run whenever they change. */
public final class CalibNature implements IProjectNature {
  private @Nullable IProject project;

  @Override
  public void configure() throws CoreException {
    IProjectDescription description = getProject().getDescription();
    ICommand builder = description.newCommand();
    builder.setBuilderName(ModelBuilder.ID);
    description.setBuildSpec(
        Stream.concat(otherBuilders(description), Stream.of(builder)).toArray(ICommand[]::new));
    getProject().setDescription(description, null);
  }

  @Override
  public void deconfigure() throws CoreException {
    IProjectDescription description = getProject().getDescription();
    description.setBuildSpec(otherBuilders(description).toArray(ICommand[]::new));
    getProject().setDescription(description, null);
    ModelBuilder.forget(getProject());
  }

  private static Stream<ICommand> otherBuilders(IProjectDescription description) {
    return Arrays.stream(description.getBuildSpec())
        .filter(command -> !command.getBuilderName().equals(ModelBuilder.ID));
  }

  @Override
  public IProject getProject() {
    return Objects.requireNonNull(project);
  }

  @Override
  public void setProject(IProject owner) {
    project = owner;
  }
}
