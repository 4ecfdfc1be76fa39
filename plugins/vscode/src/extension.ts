import * as vscode from "vscode";
import { FileChanges } from "./fileChanges.ts";
import { chosenModel } from "./model.ts";
import { Previews } from "./previews.ts";
import { Runs } from "./run.ts";
import { Server } from "./server.ts";

let activeServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Calib", { log: true });
  const server = new Server(context.asAbsolutePath("server/calib.jar"), log);
  const files = new FileChanges();
  const runs = new Runs(server);
  const previews = new Previews(server, files);
  const watchNeighbours = (document: vscode.TextDocument) => {
    if (document.languageId === "calib") files.watchFolderOf(document.uri);
  };

  context.subscriptions.push(
    log,
    files,
    runs,
    previews,
    modelCommand("calib.run", (model) => runs.run(model)),
    modelCommand("calib.preview", (model) => {
      previews.show(model);
    }),
    vscode.commands.registerCommand("calib.restartServer", () => server.restart()),
    files.onDidChange((change) => server.fileChanged(change)),
    vscode.workspace.onDidOpenTextDocument(watchNeighbours),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("calib.java")) await server.restart();
    }),
  );
  vscode.workspace.textDocuments.forEach(watchNeighbours);
  activeServer = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

function modelCommand(id: string, action: (model: vscode.Uri) => Promise<void> | void): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (argument: unknown) => {
    const model = await chosenModel(argument);
    if (model !== undefined) await action(model);
  });
}
