import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { startCodeServer } from "./codeServer.ts";
import { eventually, launchBrowser, Workbench } from "./workbench.ts";

// In models/tie.calib, R and S are normal, so β = (mean R − mean S) / √(30² + 40²) = (300 − 100) / 50 = 4.

const target = path.join(import.meta.dirname, "../../target");
const scratch = await realpath(await mkdtemp(path.join(tmpdir(), "calib-vscode-")));
const project = path.join(scratch, "tie γ & co");
const reports = path.join(project, "calib-reports");
await cp(path.join(import.meta.dirname, "models"), project, { recursive: true });
const server = await startCodeServer(scratch, path.join(target, "calib.vsix"));
const browser = await launchBrowser();
const code = await Workbench.open(browser, server.address, project);
const { keyboard } = code.page;

after(async () => {
  await browser.close();
  await server.stop();
  await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
});

let failed = false;

/** The steps are one sitting at the editor, so those after a failure would only time out. */
function step(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    if (failed) {
      context.skip("an earlier step failed");
      return;
    }
    try {
      await body();
    } catch (error) {
      failed = true;
      await code.page.screenshot({ path: path.join(target, "failure.png") });
      throw error;
    }
  });
}

async function previewShows(beta: string): Promise<void> {
  await eventually(async () => {
    const text = await code.report.innerText();
    assert.match(text, new RegExp(`\\b${beta.replace(".", "\\.")}0*\\b`));
    assert.doesNotMatch(text, /Out of date/);
  });
}

step("an opened model shows its live results", async () => {
  await code.openFile("tie.calib");
  await code.line(/β\s=\s4\.00/).waitFor();
  await code.line(/expect.*✓\spass/).waitFor();
});

step("a misspelt argument is marked, and its quick fix mends it", async () => {
  await code.replace("cov", "cv");
  await code.errors.first().waitFor();
  await code.line(/β\s=\s4\.00/).waitFor({ state: "detached" });
  await code.select("cv");
  await code.openQuickFixes();
  await code.page.locator(".action-widget .focused").getByText("Change to 'cov'").waitFor();
  await keyboard.press("Enter");
  await code.errors.first().waitFor({ state: "detached" });
  await code.line(/β\s=\s4\.00/).waitFor();
});

step("live results follow an edit that is not saved", async () => {
  await code.replace("std = 40", "std = 72");
  // 200 / √(30² + 72²) = 200 / 78
  await code.line(/β\s=\s2\.56/).waitFor();
  await code.line(/expect.*✗\sfail[^…]*$/).waitFor();
  await code.replace("std = 72", "std = 40");
  await code.line(/expect.*✓\spass/).waitFor();
  await keyboard.press("Control+s");
});

step("random variables, parameters and factors have their own colours in the stock themes", async () => {
  for (const theme of ["Dark Modern", "Light Modern", "Dark 2026", "Light 2026"]) {
    await server.configure({ "workbench.colorTheme": theme });
    await code.page.locator(`.monaco-workbench[class*="${themeFile(theme)}"]`).waitFor();
    await eventually(async () => {
      // Uses, not declarations: only the server knows what these names are.
      const colours = await Promise.all(
        ["R", "k", "φ", "S_total"].map((name) =>
          code
            .line(/^limit/)
            .getByText(name, { exact: true })
            .evaluate((word) => getComputedStyle(word).color),
        ),
      );
      assert.equal(new Set(colours).size, 4, `${theme}: ${colours.join(" ")}`);
    });
  }
});

function themeFile(theme: string): string {
  const [shade = "", family = ""] = theme.toLowerCase().split(" ");
  return family === "2026" ? `2026-${shade}` : `${shade}_${family}`;
}

step("the preview shows the report and writes nothing", async () => {
  await code.command("Calib: Preview Report");
  await previewShows("4.00");
  assert.equal(await code.report.locator("h1").innerText(), "Tie <b>rod</b>");
  assert.equal(existsSync(reports), false);
});

step("an edit marks the preview out of date, and saving refreshes it", async () => {
  await code.replace("std = 40", "std = 72");
  await code.report.getByText("Out of date. There are unsaved changes.").waitFor();
  await keyboard.press("Control+s");
  await previewShows("2.564");
});

step("errors take the place of the report", async () => {
  await code.replace("std = 72", "std = sigma");
  await keyboard.press("Control+s");
  await code.report.getByText("The model has errors").waitFor();
  assert.match(await code.report.innerText(), /sigma/);
  await code.replace("std = sigma", "std = 40");
  await keyboard.press("Control+s");
  await previewShows("4.00");
});

step("the preview and the live results follow an import that another program changes", async () => {
  await writeFile(path.join(project, "loads.calib"), "param load = 39\n");
  // (300 − 39) / 50
  await previewShows("5.22");
  await code.line(/β\s=\s5\.22/).waitFor();
  await code.command("View: Close Editors in Other Groups");
});

step("Run prints the summary, writes the reports and offers to show one", async () => {
  await code.page.getByRole("button", { name: "Run Model" }).click();
  await code.notification("tie.calib ran.").getByRole("button", { name: "Show Report" }).click();
  await previewShows("5.22");
  await code.output.getByText(/5\.22/).first().waitFor();
  assert.match(await readFile(path.join(reports, "tie.html"), "utf8"), /5\.22/);
  await code.command("View: Close All Editor Groups");
});

step("a long task offers Run, which shows progress and can be cancelled", async () => {
  await code.openFile("long.calib");
  await code.page.locator(".codelens-decoration a").filter({ hasText: "Run" }).click();
  const progress = code.notification(/Running long\.calib: \w/);
  await progress.getByRole("button", { name: "Cancel" }).click();
  await code.output.getByText("Cancelled.").waitFor();
  assert.equal(existsSync(path.join(reports, "long.html")), false);
});

step("a wrong Java path is explained, and mending it starts the server again", async () => {
  await server.configure({ "calib.java.path": "/no/such/jdk" });
  await code.notification(/There is no Java at \/no\/such\/jdk\. Set calib\.java\.path/).waitFor();
  await code.openFile("tie.calib");
  await server.configure({});
  await code.line(/β\s=\s5\.22/).waitFor();
});

step("an option that Java refuses is explained", async () => {
  await server.configure({ "calib.java.options": ["-Xno-such-option"] });
  await code.notification("Check calib.java.options").getByRole("button", { name: "Show Log" }).click();
  await code.line(/β\s=\s5\.22/).waitFor({ state: "detached" });
});
