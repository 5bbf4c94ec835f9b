// Runs in the page: one interface to both engines, and the timing loops.
{
  const engines = {
    async pyime() {
      const session = await (await import("/pyime.js")).createSession();
      return {
        fullyLoaded: session.fullModel,
        configure: (options) => session.configure(options),
        press: async (key) => (await session.press(key)).candidates.length,
        session,
      };
    },

    async "My RIME"() {
      const worker = new Worker("/worker.js");
      const ask = (name, ...args) =>
        new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) => {
            if (data.type === "success") resolve(data.result);
            if (data.type === "error") reject(new Error(JSON.stringify(data)));
          };
          worker.postMessage({ name, args, transferableIndices: [] });
        });
      await ask("setIME", "luna_pinyin");
      await ask("setOption", "simplification", 1);
      const spelled = (key) => (key.length > 1 ? `{${key}}` : key);
      return { press: async (key) => (await ask("process", spelled(key))).candidates?.length };
    },
  };

  let engine;

  /** The time of each key. Whatever the line leaves uncommitted is dropped, and so not learned. */
  const timeKeys = async (line) => {
    const times = [];
    for (const key of line) {
      const before = performance.now();
      await engine.press(key);
      times.push(performance.now() - before);
    }
    await engine.press("Escape");
    return times;
  };

  let surrounding;

  /** Gives the session a draft and a reference text, and leaves it time to index them. */
  const surround = async (texts) => {
    surrounding = texts;
    engine.session.setContext(texts.draft);
    engine.session.setReference(texts.reference);
    await new Promise((resolve) => setTimeout(resolve, 5000));
  };

  /** Moves the first paragraph of the reference to its end, or turns the whole text around. */
  const changePage = () => {
    const { reference, changes } = surrounding;
    const cut = reference.indexOf("\n") + 1;
    surrounding.reference =
      changes === "page"
        ? [...reference].reverse().join("")
        : reference.slice(cut) + reference.slice(0, cut);
    engine.session.setReference(surrounding.reference);
  };

  /** The time of each key of a line, and of the space and the comma that commit it. */
  const timeComposition = async (line) => {
    const frames = surrounding?.changes && setInterval(changePage, 16);
    const times = [];
    for (const key of `${line} ,`) {
      const before = performance.now();
      if (times.length === 0) engine.session.setContext(surrounding?.draft ?? "");
      const { commit } = await engine.session.press(key);
      times.push(performance.now() - before);
      if (surrounding) surrounding.draft = (surrounding.draft + commit).slice(-20_000);
    }
    clearInterval(frames);
    return times;
  };

  const firstCandidate = async (name) => {
    const began = performance.now();
    engine = await engines[name]();
    if (!(await engine.press("n"))) throw new Error(`${name} gave no candidate`);
    return performance.now() - began;
  };

  /** Starts an engine, and goes on typing `line` at a brisk pace until all of it has loaded. */
  const start = async (name, line) => {
    const began = performance.now();
    const first = await firstCandidate(name);
    await engine.press("Escape");

    let fullyLoaded = engine.fullyLoaded ? undefined : first;
    const loading = engine.fullyLoaded?.finally(() => {
      fullyLoaded = performance.now() - began;
    });
    let slowestKey = 0;
    while (fullyLoaded === undefined) {
      slowestKey = Math.max(slowestKey, ...(await timeKeys(line)));
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    await loading;
    return { firstCandidate: first, fullyLoaded, slowestKey };
  };

  window.bench = {
    firstCandidate,
    start,
    timeKeys,
    surround,
    timeComposition,
    configure: (options) => engine.configure(options),
  };
}
