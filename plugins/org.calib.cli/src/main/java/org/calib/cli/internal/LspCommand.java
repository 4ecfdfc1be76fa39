package org.calib.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import org.calib.ide.internal.server.CalibLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** calib lsp. */
@Command(
    name = "lsp",
    description = "Serves the Language Server Protocol on standard input and output.")
final class LspCommand implements Callable<Integer> {
  /** Many clients pass it unasked. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  @Override
  public Integer call() throws InterruptedException {
    // The protocol's own statuses: 1 if the client left without 'shutdown'.
    return CalibLanguageServer.serve(
            System.in, new java.io.BufferedOutputStream(new FileOutputStream(FileDescriptor.out)))
        ? 0
        : 1;
  }
}
