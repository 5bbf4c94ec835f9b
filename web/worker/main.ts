// The worker: loads the engine, answers calls in order, and saves what was learned after replying.
import type { Problem } from "../shared/events";
import { DataFiles, FULL_MODEL } from "../shared/loading/data-files";
import {
  type Bytes,
  bypassHttpCache,
  download,
  meter,
  spareCopies,
} from "../shared/loading/download";
import { describe, loadingProblem } from "../shared/loading/failures";
import { takeHeadStart } from "../shared/loading/head-start";
import { partsOf } from "../shared/loading/parts";
import type {
  Asset,
  Assets,
  Call,
  HeadStart,
  Job,
  JobOutcome,
  Refusal,
  Request,
} from "../shared/protocol";
import { Background } from "./background";
import { Indexer } from "./indexer";
import { type Booted, boot, bootForStorage } from "./python/boot";
import type { Engine } from "./python/engine";
import { busy, progressOf, report, whileBusy } from "./reporting";
import { compactElsewhere } from "./storage/compactor";
import { StorageError } from "./storage/errors";
import { Storage } from "./storage/storage";

const REST_AFTER_MS = 1000;
/** These jobs only read the user's words. Any other, except "annotate", is taken to change them. */
const READING_JOBS = ["search", "phrases", "imports", "export", "backup"];

let engine: Engine;
let cacheStarter: Booted["cacheStarter"];
let files: DataFiles;
let background: Background;
let indexer: Indexer;
let turn = Promise.resolve();
let jobs = Promise.resolve();
let restTimer: ReturnType<typeof setTimeout> | undefined;
let ending = false;
/** Problems wait here until the first calls are answered: only then can a page be listening. */
let heldProblems: Problem[] | undefined = [];

const storage = new Storage({
  newReplica: () => engine.newReplica(),
  report: (problem) =>
    heldProblems ? heldProblems.push(problem) : report({ type: "problem", problem }),
  stateChanged: (state) => report({ type: "storage", state }),
  wrote: () => report({ type: "wrote" }),
  busy,
  compactElsewhere: () => compactElsewhere(files.assets),
});

self.onmessage = ({ data: request }: MessageEvent<Request>) => inTurn(() => handle(request));

function inTurn(work: () => void | Promise<void>): void {
  turn = turn.then(() => (ending ? undefined : work())).catch(crashed);
}

function crashed(error: unknown): Promise<void> {
  return end(() => report({ type: "crashed", message: describe(error) }));
}

/** Stops taking calls, waits for the writes under way, and then calls `lastly`. */
async function end(lastly: () => void): Promise<void> {
  ending = true;
  await storage.flush();
  lastly();
}

function handle(request: Request): void | Promise<void> {
  switch (request.type) {
    case "call":
      return ["open", "configure"].includes(request.method)
        ? applyOptions(request)
        : answer(request);
    case "job":
      jobs = jobs.then(() => whileBusy(() => runJob(request))).catch(crashed);
      return;
    case "start":
      if (request.isRetry) bypassHttpCache();
      for (const [url, copy] of request.spareCopies) spareCopies.set(url, copy);
      return whileBusy(() => start(request.assets, request.headStart));
    case "loadFullModel":
      for (const problem of heldProblems ?? []) report({ type: "problem", problem });
      heldProblems = undefined;
      void loadFullModel(request.url);
      return;
    case "compact":
      return compact(request.assets);
    case "stop":
      return end(() => self.close());
  }
}

async function start(assets: Assets, headStart: HeadStart): Promise<void> {
  try {
    void storage.readAhead();
    files = new DataFiles(assets, offerSpareCopy);
    ({ engine, cacheStarter } = await boot(files, takeHeadStart(assets, headStart)));
    const userData = engine.newReplica();
    await storage.load(userData);
    engine.start(userData);
    background = new Background(engine, files);
    const load = (name: string) => files.load(name, (data) => engine.provide(name, data));
    indexer = new Indexer(engine, load, crashed);
    report({ type: "ready" });
  } catch (error) {
    report({ type: "problem", problem: loadingProblem(error, true) });
  }
}

async function compact(assets: Assets): Promise<void> {
  engine = await bootForStorage(partsOf(assets));
  await storage.compact();
  report({ type: "compacted" });
}

async function loadFullModel(url: string | undefined): Promise<void> {
  try {
    await Promise.all([cacheStarter(), background.loadAll(url)]);
    indexer.start();
    report({ type: "fullModel" });
  } catch (error) {
    report({ type: "fullModel", failure: loadingProblem(error, false) });
  }
}

async function answer(call: Call): Promise<void> {
  let outcome = engine.call(call);
  while (lacksData(outcome)) {
    const failure = await provide(outcome.message, call);
    outcome = engine.call(call);
    // The engine asks only once for a file that a key can do without, such as that of strokes.
    if (failure && lacksData(outcome)) outcome = failure;
  }
  if (typeof outcome === "string") report({ type: "reply", result: outcome });
  else report({ type: "refusal", refusal: outcome });
  storage.afterKey(engine.takeRecords());
  if (call.method === "set_context" || call.method === "set_reference") indexer.start();
  // A reset drops the draft, but the same draft often comes back with the next key.
  else if (call.method !== "reset") indexer.startAfterPause();
  restLater();
}

function restLater(): void {
  clearTimeout(restTimer);
  restTimer = setTimeout(() => inTurn(() => engine.rest()), REST_AFTER_MS);
}

/** New options may unpack whole tables and models, and may need more files. */
async function applyOptions(call: Call): Promise<void> {
  await whileBusy(() => answer(call));
  // The first sessions' files come with the full model.
  if (heldProblems) return;
  background
    .loadOptional()
    .catch((error) => report({ type: "fullModel", failure: loadingProblem(error, false) }));
}

async function runJob(job: Job): Promise<void> {
  let outcome!: JobOutcome;
  const work = async () => {
    const records: string[] = [];
    outcome = await runInEngine(job, records);
    return { records, erasedAll: job.name === "erase" && "result" in outcome };
  };
  try {
    if (READING_JOBS.includes(job.name) || isDryRun(job)) await storage.beforeReading().then(work);
    else await (job.name === "annotate" ? work() : storage.change(work));
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    outcome = { name: "Error", code: error.code, message: error.message };
  }
  report({ type: "jobEnded", id: job.id, outcome });
  restLater();
}

function isDryRun({ name, argument }: Job): boolean {
  try {
    return name === "import" && JSON.parse(argument).dryRun === true;
  } catch {
    return false; // The engine refuses such an argument, with its cause.
  }
}

async function runInEngine(job: Job, records: string[]): Promise<JobOutcome> {
  let reported = 0;
  const run = () =>
    engine.run(job, records, (share) => {
      if (share - reported < 0.01) return;
      reported = share;
      report({ type: "jobProgress", id: job.id, share });
    });
  let outcome = await run();
  while (lacksData(outcome)) outcome = (await provide(outcome.message)) ?? (await run());
  return outcome;
}

function lacksData(outcome: string | JobOutcome): outcome is Refusal & { name: "MissingData" } {
  return typeof outcome !== "string" && "name" in outcome && outcome.name === "MissingData";
}

/** Fetches a data file that the engine has asked for. If a `call` needs it, keys are waiting. */
async function provide(name: string, call?: Call): Promise<Refusal | undefined> {
  try {
    const source = (asset: Asset) =>
      download(asset, call ? { onBytes: meter([asset], progressOf("engine")) } : {});
    await whileBusy(() => files.load(name, (data) => engine.provide(name, data), source));
    return undefined;
  } catch (error) {
    const problem = loadingProblem(error, false);
    // A key goes on without the file, so nobody else would say what is missing. And only the user
    // can reload the page, whoever made the call.
    const concernsUser = call?.method === "press" || problem.reason === "gone";
    if (concernsUser && !heldProblems) report({ type: "problem", problem });
    return { name: "Error", ...problem };
  }
}

/** The full model is too large to hold twice, and typing does not need it. */
function offerSpareCopy(name: string, bytes: Bytes): void {
  const { url } = files.asset(name);
  if (name === FULL_MODEL || spareCopies.has(url)) return;
  setTimeout(() => report({ type: "spareCopy", url, copy: new Blob([bytes]) }));
}
