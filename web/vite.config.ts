import { defineConfig } from "vite";

/** Two builds share `dist`: the playground, and then `randscan.js`, which holds the emulator within itself. */
export default defineConfig(({ mode }) => ({
  base: "./",
  appType: "mpa",
  // The xz decoder asks Node.js for a stream class, if the browser has none. Every browser has one.
  plugins: [
    {
      name: "without-node-streams",
      enforce: "pre",
      resolveId: (id) => (id === "stream/web" ? "\0empty" : null),
      load: (id) => (id === "\0empty" ? "export {}" : null),
    },
  ],
  build:
    mode === "element"
      ? {
          emptyOutDir: false,
          copyPublicDir: false,
          // This format runs as a module, and also as the classic script that a page on `file://` needs.
          lib: { entry: "src/element/main.ts", formats: ["iife"], name: "randscan", fileName: () => "randscan.js" },
        }
      : { assetsInlineLimit: 0, modulePreload: false, license: { fileName: "licenses.md" } },
}));
