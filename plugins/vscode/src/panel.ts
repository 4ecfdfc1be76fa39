import * as vscode from "vscode";

/** A page beside the model. It runs no script and loads no file. */
export function openPanel(title: string): vscode.WebviewPanel {
  return vscode.window.createWebviewPanel(
    "calib.report",
    title,
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
    {
      enableScripts: false,
      enableForms: false,
      enableFindWidget: true,
      localResourceRoots: [],
      retainContextWhenHidden: true,
    },
  );
}
