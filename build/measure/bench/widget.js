// Runs in the page: times the widget from a key event to the frame that shows its answer.
window.startWidget = async (attached) => {
  document.body.innerHTML = "<main></main><textarea cols=80 rows=8></textarea>";
  const [main, field] = document.body.children;

  let pressedAt = 0;
  let answered;
  let report;
  const onKey = (event) => {
    pressedAt = event.timeStamp;
  };
  // The widget keeps its keys from later listeners, so this one comes first.
  addEventListener("keydown", onKey, true);
  if (attached)
    await (await (await import("/pyime.js")).attach(field, { learning: false })).fullModel;
  // The widget has drawn its bar before it sends this event.
  field.addEventListener(attached ? "pyime-state" : "input", () => {
    const drawn = performance.now() - pressedAt;
    // A message that is sent at the start of a frame arrives once that frame has been painted.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => report?.({ drawn, painted: performance.now() - pressedAt });
    requestAnimationFrame(() => port2.postMessage(null));
  });

  let longTasks = [];
  const observer = new PerformanceObserver((list) => longTasks.push(...list.getEntries()));
  observer.observe({ type: "longtask" });
  let frame;

  window.widget = {
    expectKey() {
      answered = new Promise((resolve) => {
        report = resolve;
      });
    },
    answer: () => answered,

    /** Fills the page, and lets the browser lay it out before the field gets the focus. */
    async show(paragraphs, changing) {
      cancelAnimationFrame(frame);
      field.blur();
      field.value = "";
      const nodes = paragraphs.map((textContent) =>
        Object.assign(document.createElement("p"), { textContent }),
      );
      main.replaceChildren(...nodes);
      field.scrollIntoView();
      await new Promise((resolve) => setTimeout(resolve, 3000));
      longTasks = [];
      let count = 0;
      const change = () => {
        nodes.at(-1).textContent = paragraphs[count++ % paragraphs.length].slice(0, 30);
        frame = requestAnimationFrame(change);
      };
      if (changing) change();
      field.focus();
    },
    longTasks: () => longTasks.length + observer.takeRecords().length,
  };
};
