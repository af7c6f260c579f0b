// Nothing that the user has typed, opened or chosen is lost.

import { expect, linkTo, Playground, recorded, refreshes, test, unpacked } from "./harness";

test("typed work survives a reload, an example and a link", async ({ page, playground, site }) => {
  await playground.open("#example=hello");
  await playground.replaceText("POINT 1 1");
  await expect(page).toHaveURL(site.address);
  await page.keyboard.insertText("0");
  await page.reload();
  await expect(playground.editor).toHaveText("POINT 1 10");

  await playground.replaceText("POINT 2 2");
  await page.goto(site.address + linkTo("POINT 3 3"));
  await expect(playground.editor).toHaveText("POINT 3 3");
  await playground.replaceText("POINT 4 4");
  await playground.showTab("Examples");
  await page.getByRole("link", { name: /^hello/ }).click();
  await expect(playground.editor).toContainText("CIRCLE 512 512 300");
  await page.goBack();
  await expect(playground.editor).toHaveText("POINT 4 4");

  await playground.press("Open");
  await expect(page.locator("#drafts code")).toHaveText(["POINT 4 4", "POINT 2 2"]);
  await playground.press(/^Delete test\.df/);
  await expect(page.locator("#drafts li")).toHaveCount(1);
  await playground.press(/^hello\.df/);
  await expect(playground.editor).toHaveText("POINT 2 2");
  expect(await playground.kept()).toEqual(["POINT 2 2"]);
});

test("opened and edited programs are kept, under names that can be changed, and undo outlasts Back", async ({
  page,
  playground,
}) => {
  await playground.open("#example=hello");
  await playground.choose({ "opened.df": "POINT 9 9" });
  await expect(playground.editor).toHaveText("POINT 9 9");
  await page.reload();
  await expect(playground.editor).toHaveText("POINT 9 9");
  await playground.press("New");
  await expect(page).toHaveTitle(/^drawing-1\.df/);
  await playground.replaceText("POINT 1 1");
  await playground.press("New");
  await expect(page).toHaveTitle(/^drawing-2\.df/);
  await page.goBack();
  await expect(playground.editor).toHaveText("POINT 1 1");
  await playground.editor.press("ControlOrMeta+z");
  await expect(playground.editor).toContainText("CIRCLE");

  await page.evaluate(() => (window.prompt = () => "house.df"));
  await playground.press("Rename");
  await playground.press("Open");
  await expect(page.locator("#drafts b")).toHaveText(["house.df", "opened.df"]);
});

test("a tab neither overwrites, renews nor revives the work of another", async ({ page, playground, site }) => {
  await playground.open("#example=hello");
  await playground.replaceText("POINT 1 1");
  await expect(playground.pane("vector")).toContainText("1 command");
  const other = new Playground(await page.context().newPage(), site);
  await other.open();
  await expect(other.editor).toHaveText("POINT 1 1");
  await other.replaceText("POINT 2 2");
  await page.getByLabel("Phosphor").selectOption("P7");
  await expect(playground.pane("vector")).toContainText("P7 phosphor");
  expect(await playground.kept()).toEqual(["POINT 2 2", "POINT 1 1"]);

  await other.press("Open");
  const rows = other.page.locator("#drafts li");
  await expect(rows).toContainText([/version 2 open here/, /version 1/]);
  await rows
    .last()
    .getByRole("button", { name: /^Delete/ })
    .click();
  await expect(rows).toHaveCount(1);
  await page.getByLabel("Phosphor").selectOption("P4");
  await expect(playground.pane("vector")).toContainText("P4 phosphor");
  expect(await playground.kept()).toEqual(["POINT 2 2"]);
});

test("what is typed after another tab has deleted the program is kept with all its files", async ({
  page,
  playground,
  site,
}) => {
  await playground.open("#example=hello");
  await playground.choose({ "a.df": 'INCLUDE "b.df"', "b.df": "DEF two() = 2" });
  await expect(page).toHaveTitle(/^a\.df/);
  const other = new Playground(await page.context().newPage(), site);
  await other.open();
  await other.press("Open");
  await other.press(/^Delete/);
  await expect(other.page.locator("#drafts")).toHaveText("None yet.");
  await playground.replaceText('INCLUDE "b.df"; PRINT "two is {two()}"');
  await expect(playground.printed).toContainText("two is 2");
  await page.reload();
  await expect(playground.printed).toContainText("two is 2");
});

test("a large file is kept, and the browser is asked to keep the storage", async ({ page, playground }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = () => Promise.resolve(Reflect.set(window, "hasAsked", true));
  });
  await playground.open("#example=hello");
  await playground.choose({ "a.df": 'INCLUDE "large.df"', "large.df": `# ${"x".repeat(6 << 20)}\nDEF two() = 2` });
  await expect(page).toHaveTitle(/^a\.df/);
  await playground.replaceText('INCLUDE "large.df"; PRINT "two is {two()}"');
  await expect(playground.printed).toContainText("two is 2");
  expect(await page.evaluate(() => "hasAsked" in window)).toBe(true);
  await page.reload();
  await expect(playground.printed).toContainText("two is 2");
});

test("a kept program of version 1 moves to the database, whole", async ({ page, playground, site }) => {
  await page.goto(site.addPage(""));
  await page.evaluate((value) => localStorage.setItem("randscan.program.1-2", value), recorded("program-1.json"));
  for (let visit = 0; visit < 2; visit++) {
    const tab = visit === 0 ? playground : new Playground(await page.context().newPage(), site);
    await tab.open();
    await expect(tab.printed).toContainText("größe 7, 42, held");
    expect(JSON.parse(recorded("program-1.json"))).toHaveProperty("project", unpacked(await tab.share()));
    expect(await tab.page.evaluate(() => localStorage.length)).toBe(0);
  }
});

test("while a program cannot be kept, that stays on the screen", async ({ page, playground }) => {
  await playground.open("#example=hello");
  const makeRoom = await page.evaluateHandle(() => {
    const put = Reflect.get(IDBObjectStore.prototype, "put");
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
    return () => (IDBObjectStore.prototype.put = put);
  });
  const warning = page.locator("#unkept");
  await playground.replaceText("POINT 1 1");
  await expect(warning).toContainText("cannot keep hello.df");
  await playground.drop("table.csv", "1,2");
  await expect(playground.notice).toContainText("Added");
  await playground.press("New");
  await expect(page).toHaveTitle(/^drawing/);
  await expect(warning).toContainText("cannot keep hello.df");
  await playground.press("Open");
  await playground.press(/^hello\.df/);
  await expect(playground.editor).toHaveText("POINT 1 1");

  await makeRoom.evaluate((restore) => void restore());
  await expect(warning).toBeEmpty();
  await page.reload();
  await expect(playground.editor).toHaveText("POINT 1 1");
  await expect(page.getByRole("button", { name: "table.csv" })).toBeVisible();
});

test("a choice outlasts a slider, a rename, a new set-up, and a reload with a mistake", async ({
  page,
  playground,
}) => {
  const program = 'PARAM rate = 60\nREFRESH rate\nANTIALIAS wu\nLINE 0 0 900 500\nPRINT "rate {rate}"';
  const areKept = async () => {
    await expect(playground.pane("vector")).toContainText("P7 phosphor");
    await expect(playground.pane("raster")).toContainText(/32×32.*DDA/);
    await expect(playground.printed).toContainText(/rate 50$/);
  };
  await playground.run(program);
  await page.getByLabel("Phosphor").selectOption("P7");
  await page.getByLabel("Resolution").selectOption("32×32");
  await page.getByLabel("Line algorithm").selectOption("DDA");
  await page.getByRole("slider", { name: "rate" }).fill("50");
  await areKept();
  await page.evaluate(() => (window.prompt = () => "house.df"));
  await playground.press("Rename");
  await playground.replaceText(`MACHINE fast\nPRINT "new"\n${program}`);
  await expect(playground.printed).toContainText("new");
  await areKept();
  await playground.replaceText(`LIEN\n${program}`);
  await page.reload();
  await expect(playground.problems).toContainText("LIEN");
  await playground.replaceText(program);
  await areKept();
  await page.getByLabel("Line algorithm").selectOption("As opened");
  await expect(playground.pane("raster")).toContainText("Wu");
});

test("a KEEP is stored with the program, and is still there after a reload", async ({ page, playground }) => {
  await playground.run('KEEP visits = 0\nIF TIME == 0; visits += 1; PRINT "visit {visits}"; END\nPOINT 1 1');
  await expect(playground.printed).toContainText("visit 1");
  await expect(page.getByText("test.keep.json").first()).toBeVisible();
  await playground.press("Open");
  await expect(page.locator("#drafts li")).toHaveCount(1);
  await page.reload();
  await expect(playground.printed).toContainText("visit 2");
  await playground.press("Share");
  await expect(page.locator("#share-contents")).toContainText("It also holds test.keep.json.");
});

test("a reload goes on from the last value of a KEEP that the page has shown", async ({ page, playground }) => {
  await playground.run(
    'KEEP n = 0\nVAR start = 0\nIF TIME == 0; start = n; END\nn += 1\nPRINT "from {start} to {n};"\nPOINT 1 1',
  );
  await expect(playground.printed).toContainText(/from 0 to \d\d/);
  for (const isWriteDropped of [false, true]) {
    await page.evaluate((isWriteDropped) => {
      addEventListener("pagehide", () => {
        sessionStorage.setItem("shown", document.querySelector(".printed")?.textContent ?? "");
      });
      if (!isWriteDropped) return;
      IDBTransaction.prototype.commit = function (this: IDBTransaction) {
        this.abort();
      };
    }, isWriteDropped);
    await refreshes(page, 10);
    await page.reload();
    await expect(playground.printed).toContainText("from");
    const shown = await page.evaluate(() => sessionStorage.getItem("shown"));
    const last = Number(/to (\d+);$/.exec(shown ?? "")?.[1]);
    const start = Number(/from (\d+)/.exec(await playground.printed.innerText())?.[1]);
    expect(start).toBeGreaterThanOrEqual(last);
  }
});

test("after an edit, the first refresh prints the latest value of a KEEP", async ({ playground }) => {
  const text = (word: string) =>
    `KEEP best = 0\nIF TIME == 0; PRINT "${word} {best}"; END\nIF FRAME == 2; best = 4; PRINT "raised"; END\nPOINT 1 1`;
  await playground.run(text("start"));
  await expect(playground.printed).toContainText("raised");
  await playground.replaceText(text("again"));
  await expect(playground.printed).toContainText("again 4");
});
