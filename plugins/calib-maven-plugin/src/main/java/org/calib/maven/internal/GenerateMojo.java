package org.calib.maven.internal;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.run.Engine;
import org.calib.engine.internal.run.Overrides;
import org.calib.engine.internal.run.RunOptions;
import org.calib.report.internal.ReportFolder;
import org.calib.report.internal.ReportFormat;

/** Runs the models and writes their reports. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public class GenerateMojo extends ModelMojo {
  /** The folder for reports. Models in subfolders get reports in matching subfolders. */
  @Parameter(
      property = "calib.outputDirectory",
      defaultValue = "${project.build.directory}/calib-reports")
  private File outputDirectory = new File("");

  /** The reports to write: html, json, csv, md, xlsx. By default, html and json. */
  @Parameter(property = "calib.formats")
  private List<String> formats = List.of();

  /** Values for parameters and factors, each as name=value. */
  @Parameter(property = "calib.overrides")
  private List<String> overrides = List.of();

  @Override
  Done process(CalibResource model, String name, List<CalibResource> all) throws IOException {
    List<ReportFormat> chosen = ReportFormat.named(formats);
    RunResult result =
        Engine.run(
            model,
            RunOptions.defaults()
                .withOverrides(Overrides.meantFor(model, all, Overrides.parse(overrides))));
    return new Done(
        result,
        result.status() == RunResult.Status.INVALID
            ? List.of()
            : new ReportFolder(outputDirectory.toPath()).write(model, result, name, chosen));
  }

  @Override
  String settings() {
    return List.of(outputDirectory, formats, overrides).toString();
  }
}
