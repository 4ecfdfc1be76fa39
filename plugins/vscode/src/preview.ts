import * as vscode from "vscode";
import type { FileChanges } from "./fileChanges.ts";
import { nameOf } from "./model.ts";
import { openPanel } from "./panel.ts";
import { previewPage, type PreviewState } from "./previewPage.ts";
import { runWithProgress } from "./progress.ts";
import type { Server } from "./server.ts";
import { messageOf } from "./text.ts";

/** A save is heard from the editor and from the disk, and Save All brings several. */
const SETTLE_MS = 250;

/** The report of one saved model, run again whenever one of its inputs changes on disk. */
export class Preview {
  readonly panel: vscode.WebviewPanel;
  private readonly model: vscode.Uri;
  private readonly server: Server;
  private readonly files: FileChanges;
  private state: PreviewState = { phase: "running" };
  private inputs = new Set<string>();
  private cancellation = new vscode.CancellationTokenSource();
  private timer: NodeJS.Timeout | undefined;
  /** Numbers the runs, so that only the answer to the latest is shown. */
  private latestRun = 0;
  /** The run may turn out to have read one of these. */
  private changedDuringRun: vscode.Uri[] = [];

  constructor(model: vscode.Uri, server: Server, files: FileChanges) {
    this.model = model;
    this.server = server;
    this.files = files;
    this.panel = openPanel(`Preview ${nameOf(model)}`);
    const listeners = vscode.Disposable.from(
      files.onDidChange(({ uri }) => {
        this.changedOnDisk(uri);
      }),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => {
        this.changedOnDisk(uri);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        this.changedInEditor(document.uri);
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.changedInEditor(uri);
      }),
    );
    this.panel.onDidDispose(() => {
      listeners.dispose();
      this.abandonRun();
    });
  }

  refresh(): void {
    this.abandonRun();
    this.enter({ phase: "running", outcome: this.state.outcome });
    this.timer = setTimeout(() => void this.run(), SETTLE_MS);
  }

  private abandonRun(): void {
    clearTimeout(this.timer);
    this.latestRun++;
    this.cancellation.cancel();
  }

  private async run(): Promise<void> {
    const run = this.latestRun;
    this.changedDuringRun = [];
    this.cancellation = new vscode.CancellationTokenSource();
    let next: PreviewState;
    try {
      const model = { uri: this.model.toString(), onDisk: true };
      const outcome = await runWithProgress(this.server, `Previewing ${nameOf(this.model)}`, model, this.cancellation);
      next = outcome ? { phase: "done", outcome } : { phase: "cancelled", outcome: this.state.outcome };
    } catch (error) {
      next = { phase: "failed", reason: messageOf(error) };
    }
    if (run !== this.latestRun) return;
    if (next.phase === "done") this.follow(next.outcome.inputs.map((input) => vscode.Uri.file(input)));
    if (this.changedDuringRun.some((uri) => this.isInput(uri))) this.refresh();
    else this.enter(next);
  }

  private follow(inputs: vscode.Uri[]): void {
    this.inputs = new Set(inputs.map((input) => input.fsPath));
    for (const input of inputs) this.files.watchFolderOf(input);
  }

  private isInput(uri: vscode.Uri): boolean {
    return uri.scheme === "file" && (uri.fsPath === this.model.fsPath || this.inputs.has(uri.fsPath));
  }

  private changedOnDisk(uri: vscode.Uri): void {
    // An error can be a missing file, which is not yet among the inputs.
    if (this.isInput(uri) || (this.state.phase === "done" && this.state.outcome.status === "invalid")) this.refresh();
    else if (this.state.phase === "running") this.changedDuringRun.push(uri);
  }

  private changedInEditor(uri: vscode.Uri): void {
    if (this.isInput(uri)) this.enter(this.state);
  }

  private enter(state: PreviewState): void {
    this.state = state;
    const unsaved = vscode.workspace.textDocuments.some((document) => document.isDirty && this.isInput(document.uri));
    this.panel.webview.html = previewPage(state, unsaved);
  }
}
