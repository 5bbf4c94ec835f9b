import assets from "pyime:assets";
import { DamagedFile, DataFiles } from "../shared/loading/data-files";
import type { Region, Wording } from "../shared/wording";

/** Fetches a region's table, and keeps it for visits without a network. */
export async function fetchWording(region: Region): Promise<Wording> {
  let wording: Wording = new Map();
  await new DataFiles(assets).load(`wording/${region}.json`, (bytes) => {
    try {
      wording = new Map(Object.entries(JSON.parse(new TextDecoder().decode(bytes))));
    } catch (cause) {
      throw new DamagedFile("it is not JSON", { cause });
    }
  });
  return wording;
}
