/** The table of the engine's files, which the site build generates. */
declare module "pyime:assets" {
  const assets: import("./shared/protocol").Assets;
  export default assets;
}

/** In the widget a style sheet is imported as text. In the page it is bundled into main.css. */
declare module "*.css" {
  const text: string;
  export default text;
}
