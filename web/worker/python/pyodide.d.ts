declare module "pyodide/pyodide.asm.mjs" {
  const create: NonNullable<import("pyodide").PyodideConfig["createPyodideModule"]>;
  export default create;
}

declare module "pyodide/pyodide-lock.json" {
  export const info: import("pyodide").Lockfile["info"];
}
