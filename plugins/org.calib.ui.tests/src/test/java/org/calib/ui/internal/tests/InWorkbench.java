package org.calib.ui.internal.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a new project, and fails it if anything has logged an error meanwhile. */
abstract class InWorkbench {
  static final String TIE =
      """
      /** Strength <b>&amp;</b> *more*. */
      random R ~ normal(mean = 300, std = 30)
      random S ~ normal(mean = load, std = 40)
      param load = 100
      factor φ = 1
      limit yielding: φ * R ≥ S
      analysis tie of yielding { }
      expect tie.beta ≥ 3.8
      """;
  static final String ENDLESS = TIE.replace("{ }", "{ method monte_carlo(samples = 1e11) }");

  private static final AtomicInteger PROJECTS = new AtomicInteger();

  private final List<String> faults = new CopyOnWriteArrayList<>();
  private final ILogListener log =
      (status, plugin) -> {
        if (status.matches(IStatus.ERROR)) {
          faults.add(status.toString());
        }
      };

  IProject project;

  @BeforeEach
  void createProject() throws Exception {
    Platform.addLogListener(log);
    project = newProject();
    Shell shell = Bench.page().getWorkbenchWindow().getShell();
    shell.forceActive();
    Bench.await("the window to be active", () -> shell.equals(shell.getDisplay().getActiveShell()));
  }

  @AfterEach
  void cleanUp() throws Exception {
    Bench.page().closeAllEditors(false);
    Bench.page().hideView(Bench.page().findView("org.calib.ui.report"));
    runs().forEach(Job::cancel);
    Bench.await("the runs to end", () -> runs().isEmpty());
    project.getWorkspace().getRoot().delete(true, true, null);
    Platform.removeLogListener(log);
    assertEquals(List.of(), faults);
  }

  static IProject newProject() throws CoreException {
    IProject fresh =
        ResourcesPlugin.getWorkspace()
            .getRoot()
            .getProject("my work " + PROJECTS.incrementAndGet());
    fresh.create(null);
    fresh.open(null);
    return fresh;
  }

  static List<Job> runs() {
    return List.of(Job.getJobManager().find("org.calib.ui"));
  }

  IFile write(String name, String text) throws CoreException {
    return write(project.getFile(name), text);
  }

  static IFile write(IFile file, String text) throws CoreException {
    file.write(text.getBytes(StandardCharsets.UTF_8), true, false, false, null);
    return file;
  }

  Editor open(String name, String text) throws CoreException {
    return new Editor((ITextEditor) IDE.openEditor(Bench.page(), write(name, text)));
  }

  /** Each marker, as its line and its message. */
  List<String> problems(String name) throws CoreException {
    return Arrays.stream(
            project.getFile(name).findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
        .map(
            marker ->
                marker.getAttribute(IMarker.LINE_NUMBER, 0)
                    + ": "
                    + marker.getAttribute(IMarker.MESSAGE, ""))
        .toList();
  }
}
