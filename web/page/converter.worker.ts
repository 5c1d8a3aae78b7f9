/** Does the page's jobs, away from its thread. */

import { type Answer, Engine } from "../engine/engine.js";
import { SplinecastError } from "../engine/error.js";
import type { CountedContour, Info, Report } from "../engine/results.js";
import type { Job, Results, Sketch } from "./jobs.js";
import { SPELLING } from "./words.js";

type Drawn<Json> = Json & { sketch?: CountedContour[] | null; moved?: boolean };

let engine: Engine | undefined;

self.onmessage = async ({ data: job }: MessageEvent<Job>) => {
  try {
    const result = await perform(job);
    const sketch = "sketch" in result ? result.sketch : undefined;
    self.postMessage({ result }, { transfer: sketch ? [sketch.points.buffer, sketch.nodes.buffer] : [] });
  } catch (error) {
    // An error loses its own fields on the way, and a plain object does not.
    self.postMessage({ fault: error instanceof SplinecastError ? { ...error } : { kind: "io", cause: String(error) } });
  }
};

async function perform({ task, module, file, choices }: Job): Promise<Results[keyof Results]> {
  engine ??= new Engine(module, SPELLING);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (task === "detect") return { format: engine.run(({ detect }) => detect(file.name, bytes)) };
  if (task === "inspect") {
    const answer = engine.ask<Drawn<Info>>(choices, ({ info }, request) => info(file.name, bytes, request, true));
    const { sketch: _, ...info } = answer.json;
    return { info, sketch: sketchOf(answer) };
  }
  const answer = engine.ask<Drawn<Report>>(choices, ({ convert }, request) => convert(file.name, bytes, request, true));
  const { sketch: _, moved = false, ...report } = answer.json;
  const output = new Blob([answer.bytes], { type: "application/octet-stream" });
  return { report, output, sketch: sketchOf(answer), isMoved: moved };
}

function sketchOf({ json, points, nodes }: Answer<Drawn<object>>): Sketch | undefined {
  return json.sketch ? { contours: JSON.stringify(json.sketch), points, nodes } : undefined;
}
