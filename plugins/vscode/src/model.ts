import path from "node:path";
import * as vscode from "vscode";
import { SCHEMES } from "./client.ts";

/** The model that a command means. A menu passes a Uri, the server's lens a string, and the palette nothing. */
export async function chosenModel(argument: unknown): Promise<vscode.Uri | undefined> {
  const uri = typeof argument === "string" ? vscode.Uri.parse(argument) : argument;
  const document =
    uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (document?.languageId === "calib" && SCHEMES.includes(document.uri.scheme)) return document.uri;
  void vscode.window.showInformationMessage("Open a .calib file from disk first.");
  return undefined;
}

export function nameOf(model: vscode.Uri): string {
  return path.posix.basename(model.path);
}
