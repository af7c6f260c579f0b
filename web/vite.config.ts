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
    // A classic script is read in the encoding of its page, which may not be UTF-8.
    {
      name: "ascii-only",
      generateBundle(_, bundle) {
        const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
        for (const file of mode === "element" ? Object.values(bundle) : []) {
          if (file.type === "chunk") file.code = file.code.replace(/[\u0080-\uffff]/g, escaped);
        }
      },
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
