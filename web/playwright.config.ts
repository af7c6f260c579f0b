import { defineConfig } from "@playwright/test";
import { findProgram } from "./tests/browsers";

/** `CHROMIUM`, or else the one on the path. With neither, Playwright uses its own download. */
const chromium = process.env.CHROMIUM ?? findProgram(["chromium", "chromium-browser", "google-chrome"]);

export default defineConfig({
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  // These only end a test that is stuck. They are long, because the machine may be slow or busy.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 800 },
    launchOptions: { executablePath: chromium, args: ["--disable-quic"] },
  },
  projects: [
    { name: "tests", testDir: "tests" },
    { name: "bench", testDir: "bench", testMatch: "*.ts" },
  ],
});
