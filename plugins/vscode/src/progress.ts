import * as vscode from "vscode";
import type { ModelParams, Outcome } from "./protocol.ts";
import type { RunProgress, Server } from "./server.ts";
import { withoutLinks } from "./text.ts";

/** A quick run ends before its notification would flash up. */
const QUIET_MS = 700;

/** Runs a model under a progress notification with a Cancel button. A cancelled run gives undefined. */
export async function runWithProgress(
  server: Server,
  title: string,
  model: ModelParams,
  cancellation: vscode.CancellationTokenSource,
): Promise<Outcome | undefined> {
  let latest: RunProgress = {};
  let showLatest: (() => void) | undefined;
  const outcome = server.run(
    model,
    (progress) => {
      latest = { ...latest, ...progress };
      showLatest?.();
    },
    cancellation.token,
  );
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
    void vscode.window.withProgress(options, (bar, button) => {
      button.onCancellationRequested(() => {
        cancellation.cancel();
      });
      let shown = 0;
      showLatest = () => {
        const increment = Math.max(0, (latest.percentage ?? 0) - shown);
        shown += increment;
        bar.report({ message: withoutLinks(latest.message ?? ""), increment: increment > 0 ? increment : undefined });
      };
      showLatest();
      return Promise.allSettled([outcome]);
    });
  }, QUIET_MS);
  try {
    return await outcome;
  } catch (error) {
    if (cancellation.token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
