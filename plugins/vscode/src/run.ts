import * as vscode from "vscode";
import { nameOf } from "./model.ts";
import { reportPage } from "./page.ts";
import { openPanel } from "./panel.ts";
import { runWithProgress } from "./progress.ts";
import type { Outcome } from "./protocol.ts";
import type { Server } from "./server.ts";
import { messageOf, withoutLinks } from "./text.ts";

const REPORT_FOLDER = "calib-reports";

const VERDICTS: Record<Outcome["status"], string> = {
  ok: "ran.",
  "expectation-failed": "ran, and an expectation failed.",
  incomplete: "ran, but a result could not be computed.",
  invalid: "has errors, so it did not run.",
};

/** The Run command: it runs the text in the editor, writes the reports and prints the summary. */
export class Runs implements vscode.Disposable {
  private readonly server: Server;
  private readonly output = vscode.window.createOutputChannel("Calib Results");
  private readonly running = new Map<string, vscode.CancellationTokenSource>();

  constructor(server: Server) {
    this.server = server;
  }

  async run(model: vscode.Uri): Promise<void> {
    const uri = model.toString();
    const name = nameOf(model);
    const started = new Date().toLocaleTimeString();
    const reportFolder = model.scheme === "file" ? vscode.Uri.joinPath(model, "..", REPORT_FOLDER).fsPath : undefined;
    // An older run that ended later would overwrite this one's reports.
    this.running.get(uri)?.cancel();
    const cancellation = new vscode.CancellationTokenSource();
    this.running.set(uri, cancellation);
    try {
      const outcome = await runWithProgress(
        this.server,
        `Running ${name}`,
        { uri, onDisk: false, reportFolder },
        cancellation,
      );
      this.output.appendLine(`${name}, ${started}\n${outcome?.summary.trimEnd() ?? "Cancelled."}\n`);
      this.output.show(true);
      if (outcome !== undefined) void announce(name, started, outcome);
    } catch (error) {
      void vscode.window.showErrorMessage(withoutLinks(`${name} could not be run. ${messageOf(error)}`));
    } finally {
      if (this.running.get(uri) === cancellation) this.running.delete(uri);
    }
  }

  dispose(): void {
    this.output.dispose();
  }
}

async function announce(name: string, started: string, { status, html, written }: Outcome): Promise<void> {
  const message = withoutLinks(
    `${name} ${VERDICTS[status]}${written.length > 0 ? ` Its reports are in ${REPORT_FOLDER}.` : ""}`,
  );
  if (!html) {
    if (await vscode.window.showErrorMessage(message, "Show Problems")) {
      await vscode.commands.executeCommand("workbench.actions.view.problems");
    }
    return;
  }
  const show = status === "ok" ? vscode.window.showInformationMessage : vscode.window.showWarningMessage;
  if (await show(message, "Show Report")) {
    openPanel(`Report ${name}`).webview.html = reportPage(html, {
      text: `The run of ${started}. This page does not refresh.`,
      stale: false,
    });
  }
}
