"""The time from an edit to its diagnostics, as a client of 'calib lsp' sees it."""

import json
import subprocess
import time

from measure import ROOT, ratio, row

EDITS = 120
TYPING_PAUSE = 0.1


class Server:
    def __init__(self):
        self.process = subprocess.Popen([ROOT / "calib", "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def send(self, method, params, **members):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **members}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, wanted):
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            while self.process.stdout.readline().strip():
                pass
            message = json.loads(self.process.stdout.read(length))
            if wanted(message):
                return message


def editor():
    model = ROOT / "examples/eurocode.calib"
    text, uri = model.read_text(encoding="utf-8"), model.as_uri()
    server = Server()
    server.send("initialize", {"processId": None, "rootUri": None, "capabilities": {}}, id=1)
    server.wait_for(lambda message: message.get("id") == 1)
    server.send("initialized", {})
    server.send("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": "calib", "version": 0, "text": text}})
    milliseconds = []
    for version in range(1, EDITS + 1):
        # In turn: a sound edit, an unknown name, an unfinished line.
        edited = text.replace("target 3.8", ["target 3.7", "target high", "target 3 +"][version % 3])
        start = time.perf_counter()
        server.send(
            "textDocument/didChange",
            {"textDocument": {"uri": uri, "version": version}, "contentChanges": [{"text": edited}]},
        )
        found = server.wait_for(
            lambda message: message.get("method") == "textDocument/publishDiagnostics"
            and message["params"].get("version") == version
        )
        milliseconds.append((time.perf_counter() - start) * 1000)
        assert any(each["severity"] == 1 for each in found["params"]["diagnostics"]) == (version % 3 != 0)
        # Now and then long enough for live results to start, which the next edit must cancel.
        time.sleep(TYPING_PAUSE * (4 if version % 6 == 0 else 1))
    server.process.kill()
    warm = sorted(milliseconds[EDITS // 2 :])
    row("edit to diagnostics, median", f"{warm[len(warm) // 2]:.0f} ms")
    ratio("the slowest, in ms", warm[-1], most=100)
