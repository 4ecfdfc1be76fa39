package org.calib.ide.internal.server;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The client, and what it has said that it can do. */
final class Editor {
  private volatile @Nullable LanguageClient client;
  private volatile Optional<ClientCapabilities> abilities = Optional.empty();

  void connect(LanguageClient connected) {
    client = connected;
  }

  void declare(@Nullable ClientCapabilities declared) {
    abilities = Optional.ofNullable(declared);
  }

  boolean takesSnippets() {
    return abilities
        .map(ClientCapabilities::getTextDocument)
        .map(TextDocumentClientCapabilities::getCompletion)
        .map(CompletionCapabilities::getCompletionItem)
        .map(CompletionItemCapabilities::getSnippetSupport)
        .orElse(false);
  }

  private void tell(Consumer<LanguageClient> message) {
    Optional.ofNullable(client).ifPresent(message);
  }

  void publish(PublishDiagnosticsParams diagnostics) {
    tell(to -> to.publishDiagnostics(diagnostics));
  }

  /** Makes it ask for the live results again. */
  @SuppressWarnings("FutureReturnValueIgnored") // Its answer is empty, and nothing waits for it.
  void refreshResults() {
    Optional<WorkspaceClientCapabilities> workspace =
        abilities.map(ClientCapabilities::getWorkspace);
    if (workspace
        .map(WorkspaceClientCapabilities::getInlayHint)
        .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      tell(LanguageClient::refreshInlayHints);
    }
    if (workspace
        .map(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      tell(LanguageClient::refreshCodeLenses);
    }
  }

  void progress(@Nullable String token, WorkDoneProgressNotification step) {
    if (token != null) {
      tell(
          to -> to.notifyProgress(new ProgressParams(Either.forLeft(token), Either.forLeft(step))));
    }
  }

  /** A fault of Calib's own goes to the log, and the user gets one sentence. */
  String logFailure(Throwable failure) {
    tell(
        to ->
            to.logMessage(
                new MessageParams(
                    MessageType.Error,
                    com.google.common.base.Throwables.getStackTraceAsString(failure))));
    return "Calib itself has failed (" + failure + "). Please report this with the model.";
  }
}
