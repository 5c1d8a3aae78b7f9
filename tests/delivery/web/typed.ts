import { type Cubic, convert, cubics, info, SplinecastError } from "splinecast";

export const bytes: Uint8Array = convert("", { to: "dxf", dxfProfile: "arcs", tolerance: 0.1, layer: ["cut"] }).bytes;
export const chain: Cubic[] | undefined = cubics([{ x: 0, y: 0 }], { toUp: "y" }).paths[0]?.cubics;
export const lineOf = (error: unknown): number | undefined => (error instanceof SplinecastError ? error.line : 0);

// @ts-expect-error: there is no such profile.
convert("", { to: "dxf", dxfProfile: "wavy" });
// @ts-expect-error: the format is missing.
convert("", {});
// @ts-expect-error: it writes nothing.
info("", { precision: 2 });
