import * as vscode from "vscode";
import type { FileChanges } from "./fileChanges.ts";
import { Preview } from "./preview.ts";
import type { Server } from "./server.ts";

/** The Preview command: one panel for each model. */
export class Previews implements vscode.Disposable {
  private readonly server: Server;
  private readonly files: FileChanges;
  private readonly open = new Map<string, Preview>();

  constructor(server: Server, files: FileChanges) {
    this.server = server;
    this.files = files;
  }

  show(model: vscode.Uri): void {
    if (model.scheme !== "file") {
      void vscode.window.showInformationMessage(
        "The preview follows a file on disk. Save the model first, or use Run Model.",
      );
      return;
    }
    let preview = this.open.get(model.fsPath);
    if (preview === undefined) {
      preview = new Preview(model, this.server, this.files);
      this.open.set(model.fsPath, preview);
      preview.panel.onDidDispose(() => this.open.delete(model.fsPath));
    } else {
      preview.panel.reveal(undefined, true);
    }
    preview.refresh();
  }

  dispose(): void {
    for (const preview of this.open.values()) preview.panel.dispose();
  }
}
