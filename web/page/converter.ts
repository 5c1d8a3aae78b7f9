/** The page's side of the converter's worker. */

import type { Choice } from "../engine/engine.js";
import { SplinecastError } from "../engine/error.js";
import { byId, scriptAddress } from "./dom.js";
import type { Job, Reply, Results } from "./jobs.js";

export class Converter {
  private readonly module = compile(byId("module").textContent ?? "");
  private readonly script = scriptAddress("converter");
  private worker: Worker | undefined;
  private isBusy = false;
  private latest = 0;

  /** Stops the job in hand, whose promise then never settles. */
  cancel(): void {
    this.latest++;
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  /** Starts a job, in place of any other. */
  run<Task extends keyof Results>(task: Task, file: File, choices: Choice[]): Promise<Results[Task]> {
    this.cancel();
    const own = this.latest;
    return new Promise((resolve, reject) => {
      const start = (module: WebAssembly.Module) => {
        if (own !== this.latest) return;
        this.worker ??= new Worker(this.script);
        this.worker.onmessage = ({ data }: MessageEvent<Reply<Results[Task]>>) => {
          if (own !== this.latest) return;
          this.isBusy = false;
          if ("fault" in data) reject(new SplinecastError(data.fault));
          else resolve(data.result);
        };
        this.worker.onerror = ({ message }) => reject(new Error(message ?? "the browser cannot start a worker"));
        this.isBusy = true;
        this.worker.postMessage({ task, module, file, choices } satisfies Job);
      };
      this.module.then(start).catch(reject);
    });
  }
}

async function compile(base64: string): Promise<WebAssembly.Module> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
