// The worker, as the page sees it. Work cannot be interrupted in WebAssembly, so stopping it is ending the worker.

// Not every host gives the type that streaming asks for.
const compiled = fetch(new URL("built/hyperaut_bg.wasm", import.meta.url)).then(async (response) =>
  WebAssembly.compile(await response.arrayBuffer()),
);

function start() {
  return new Worker(new URL("worker.js", import.meta.url), { type: "module" });
}

let [worker, hasModule] = [start(), false];
/** Tasks take turns. */
let previous = Promise.resolve();

function restart() {
  worker.terminate();
  [worker, hasModule] = [start(), false];
}

/**
 * @param {Task} task
 * @param {AbortSignal} signal
 * @param {(news: News) => void} onNews
 * @returns {Promise<any>}
 */
async function performNow(task, signal, onNews) {
  const module = await compiled;
  signal.throwIfAborted();
  if (!hasModule) worker.postMessage(module);
  hasModule = true;
  return new Promise((resolve, reject) => {
    const stop = () => {
      restart();
      reject(signal.reason);
    };
    const finish = (/** @type {Partial<Failure>} */ reply) => {
      signal.removeEventListener("abort", stop);
      if (reply.hasTrapped) restart();
      resolve(reply);
    };
    signal.addEventListener("abort", stop);
    worker.onmessage = ({ data }) => (data.news ? onNews(data.news) : finish(data.reply));
    worker.onerror = () => finish({ error: "the page's worker did not start", hasTrapped: true });
    worker.postMessage(task);
  });
}

/**
 * The reply, which may be a `Failure`. The promise is rejected if the signal stops the work.
 * @param {Task} task
 * @param {AbortSignal} signal
 * @param {(news: News) => void} onNews
 */
export function perform(task, signal, onNews = () => {}) {
  const reply = previous.then(() => performNow(task, signal, onNews));
  previous = reply.catch(() => {});
  return reply;
}
