package org.calib.maven.internal;

import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.engine.internal.run.Engine;

/** Checks the models without running them. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public class CheckMojo extends ModelMojo {
  @Override
  Done process(CalibResource model, String name, List<CalibResource> all) {
    return new Done(Engine.check(model), List.of());
  }

  @Override
  String settings() {
    return "";
  }
}
